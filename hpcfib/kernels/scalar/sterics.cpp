// The repulsion between the straight segments that stand for the fibers. hpcfib.interactions.sterics has its energy.
#include <nanobind/stl/vector.h>

#include <tuple>

#include "samples.hpp"

namespace hpcfib {

using namespace nb::literals;

namespace {

// The points centre + s · half, for s from −1 to 1.
struct Segment {
  Point half;
  std::int32_t fiber, number;  // the fiber's index in the view
};

struct Approach {
  double s, t;
  Point gap;  // from the first segment at s to the second at t
};

// The closest points of two segments whose centres are `gap` apart. Parallel ones meet halfway along their overlap.
Approach closest(Point u, Point v, Point gap) {
  const auto within = [](double s) { return std::min(1.0, std::max(-1.0, s)); };
  const double uu = dot(u, u), uv = dot(u, v), vv = dot(v, v), ug = dot(u, gap), vg = dot(v, gap);
  const double determinant = uu * vv - uv * uv;
  double s = determinant > 1e-12 * uu * vv ? within((vv * ug - uv * vg) / determinant)
                                           : (within((ug - uv) / uu) + within((ug + uv) / uu)) / 2;
  const double t = within((uv * s - vg) / vv);
  s = within((ug + uv * t) / uu);
  return {s, t, gap + t * v - s * u};
}

// One side of a pair of segments that are within reach of each other.
struct Contact {
  std::int32_t fiber, number, other_id, other_number;
  double place, distance, depth;  // the depth is 0 at the edge of the range, and 1 where the surfaces touch
  Point gap;

  bool operator<(const Contact& c) const {
    return std::tie(fiber, number, other_id, other_number) < std::tie(c.fiber, c.number, c.other_id, c.other_number);
  }
};

class Sterics {
 public:
  // Each layout has a population's `joints`, its `radius`, and by how many segments two of one fiber must be `apart`.
  Sterics(const std::vector<nb::dict>& layouts, double energy, double range) : energy_(energy), range_(range) {
    for (const nb::dict& layout : layouts) {
      joints_.add(Table(layout["joints"]));
      radii_.push_back(nb::cast<double>(layout["radius"]));
      apart_.push_back(nb::cast<int>(layout["apart"]));
      reach_ = std::max(reach_, 2 * radii_.back() + range);
    }
  }

  void add_forces(const Neighbourhood& view, const std::vector<Array<double>>& forces, const std::vector<Array<double>>& stresses) {
    joints_.bind(view, forces, stresses);
    search(view);
    for (const Contact& contact : contacts_) {
      const Point force = (contact.distance > 0 ? -2 * energy_ * contact.depth / (range_ * contact.distance) : 0) * contact.gap;
      joints_.load(contact.number, (1 - contact.place) / 2 * force, contact.gap);
      joints_.load(contact.number + 1, (1 + contact.place) / 2 * force, contact.gap);
      if (&contact == &contacts_.back() || (&contact + 1)->fiber != contact.fiber) joints_.unload(view.fibers[contact.fiber]);
    }
  }

  // A row for each contact of this rank's fibers: the fiber, the other fiber, and the depth.
  Result<double> contacts(const Neighbourhood& view) {
    search(view);
    std::vector<std::array<double, 3>> table;
    for (const Contact& c : contacts_) table.push_back({double(view.fibers[c.fiber].id), double(c.other_id), c.depth});
    return as_rows<double>(table);
  }

 private:
  // Returns the length of the longest segment.
  double cut(const Neighbourhood& view) {
    joints_.locate(view);
    centres_.clear();
    segments_.clear();
    double longest = 0;
    for (std::size_t index = 0; index < view.fibers.size(); ++index) {
      const Point* joints = joints_.of(index);
      for (int number = 0; number + 1 < joints_.count(view.fibers[index].population); ++number) {
        const Point half = 0.5 * (joints[number + 1] - joints[number]);
        centres_.push_back(joints[number] + half);
        segments_.push_back({half, std::int32_t(index), number});
        longest = std::max(longest, dot(half, half));
      }
    }
    return 2 * std::sqrt(longest);
  }

  // List the contacts of the own fibers, each fiber's in an order that does not depend on the ranks.
  void search(const Neighbourhood& view) {
    const double reach = reach_ * (1 + 1e-9), width = cut(view) + reach;
    cells_.build(view.box, width, centres_);
    contacts_.clear();
    cells_.for_each_pair(view.box, width, centres_, [&](std::uint32_t i, std::uint32_t j, Point gap) {
      const Segment &a = segments_[i], &b = segments_[j];
      // Most pairs are clear of each other even along the line between their centres.
      const double square = dot(gap, gap), clear = square - std::abs(dot(a.half, gap)) - std::abs(dot(b.half, gap));
      if (clear * std::abs(clear) > reach * reach * square) return;
      if (std::tie(view.fibers[a.fiber].id, a.number) < std::tie(view.fibers[b.fiber].id, b.number))
        examine(view, a, b, gap);
      else
        examine(view, b, a, -1.0 * gap);
    });
    std::sort(contacts_.begin(), contacts_.end());
  }

  void examine(const Neighbourhood& view, const Segment& a, const Segment& b, Point centres) {
    const Neighbourhood::Fiber &first = view.fibers[a.fiber], &second = view.fibers[b.fiber];
    if (a.fiber == b.fiber && b.number - a.number < apart_[first.population]) return;
    const auto [s, t, gap] = closest(a.half, b.half, centres);
    const double reach = radii_[first.population] + radii_[second.population] + range_;
    if (!(dot(gap, gap) < reach * reach)) return;
    const double distance = std::sqrt(dot(gap, gap)), depth = (reach - distance) / range_;
    if (first.owner == view.rank) contacts_.push_back({a.fiber, a.number, second.id, b.number, s, distance, depth, gap});
    if (second.owner == view.rank) contacts_.push_back({b.fiber, b.number, first.id, a.number, t, distance, depth, -1.0 * gap});
  }

  double energy_, range_, reach_ = 0;
  std::vector<double> radii_;
  std::vector<int> apart_;
  Samples joints_;
  CellList cells_;
  std::vector<Point> centres_;
  std::vector<Segment> segments_;
  std::vector<Contact> contacts_;
};

}  // namespace

void bind_sterics(nb::module_& module) {
  nb::class_<Sterics>(module, "Sterics")
      .def(nb::init<const std::vector<nb::dict>&, double, double>())
      .def("add_forces", &Sterics::add_forces, "view"_a, "forces"_a.noconvert(), "stresses"_a.noconvert())
      .def("contacts", &Sterics::contacts);
}

}  // namespace hpcfib
