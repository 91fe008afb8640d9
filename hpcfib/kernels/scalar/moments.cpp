// The moments of forces along a fiber, from which hpcfib.interactions.stress makes its stress.
#include "samples.hpp"

namespace hpcfib {

namespace {

// In NumPy, loads.swapaxes(1, 2) @ tangents, where the loads are matrix @ vectors, or with `Axial` their parts along
// the tangents.
class Moment {
 public:
  explicit Moment(nb::handle matrix) : mixer_(Table(matrix), true) {}

  template <bool Axial>
  Result<double> of(Array<const double> vectors, Array<const double> tangents) const {
    const std::size_t total = rows(vectors, 3 * mixer_.inputs);
    require_shape(tangents, total, 3 * mixer_.outputs);
    auto moments = empty<double>({total, 3, 3});
    for (std::size_t fiber = 0; fiber < total; ++fiber) {
      const Point* from = reinterpret_cast<const Point*>(vectors.data()) + fiber * mixer_.inputs;
      const Point* along = reinterpret_cast<const Point*>(tangents.data()) + fiber * mixer_.outputs;
      Dyad sum;
      mixer_(from, mixer_.inputs, [](int k) { return k; }, [&](int j, Point load) {
        sum.add(Axial ? dot(load, along[j]) * along[j] : load, along[j]);
      });
      std::copy_n(sum.rows, 3, reinterpret_cast<Point*>(moments.data()) + 3 * fiber);
    }
    return moments;
  }

 private:
  Mixer mixer_;
};

}  // namespace

void bind_moments(nb::module_& module) {
  nb::class_<Moment>(module, "Moment")
      .def(nb::init<nb::handle>())
      .def("__call__", &Moment::of<false>)
      .def("axial", &Moment::of<true>);
}

}  // namespace hpcfib
