// Points, the periodic box, and a cell list.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace hpcfib {

struct Point {
  double x, y, z;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Point operator*(Point a, Point b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
inline Point operator*(double s, Point a) { return {s * a.x, s * a.y, s * a.z}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

// The nearest integer, without a call to the maths library.
inline double nearest(double value) { return (value + 0x1.8p52) - 0x1.8p52; }
inline Point nearest(Point a) { return {nearest(a.x), nearest(a.y), nearest(a.z)}; }

// Edges of zero stand for unbounded fluid, where every image is the zeroth. Under shear each layer of images along y
// has slid by `slide` along x (Lees and Edwards, 1972). That is never wrapped, so an image keeps its numbers for ever.
class Box {
 public:
  explicit Box(std::array<double, 3> size)
      : edges{size[0], size[1], size[2]}, inverse(size[0] > 0 ? Point{1 / size[0], 1 / size[1], 1 / size[2]} : Point{}) {}

  bool periodic() const { return edges.x > 0; }
  // The image of a point that is nearest to another, from which it lies at `separation`. Under shear, one that is
  // more than half an edge away may not be the nearest.
  Point nearest_image(Point separation) const {
    const double layer = nearest(-separation.y * inverse.y);
    return {nearest(-(separation.x + layer * slide) * inverse.x), layer, nearest(-separation.z * inverse.z)};
  }
  Point shift(Point image) const { return {image.x * edges.x + image.y * slide, image.y * edges.y, image.z * edges.z}; }
  Point shortest(Point separation) const { return separation + shift(nearest_image(separation)); }
  // The least strain that gives the same images.
  double tilt() const { return (slide - edges.x * nearest(slide * inverse.x)) * inverse.y; }

  Point edges, inverse;
  double slide = 0;
};

// Points sorted into cells at least `width` wide, which lean with the box. Cells share the buckets of a table about as
// long as the list of points, so memory does not depend on the volume, and a search may also meet far points.
class CellList {
 public:
  using Buckets = std::array<std::uint32_t, 27>;

  void build(const Box& box, double width, const std::vector<Point>& points) {
    const double edges[] = {box.edges.x, box.edges.y, box.edges.z};
    tilt_ = box.tilt();
    for (int axis = 0; axis < 3; ++axis) {
      const double least = axis == 0 ? width * std::sqrt(1 + tilt_ * tilt_) : width;
      cells_[axis] = box.periodic() ? std::max(1.0, std::floor(std::min(edges[axis] / least, 1e6))) : 0x1p30;
      density_[axis] = box.periodic() ? cells_[axis] / edges[axis] : 1 / width;
      inverse_cells_[axis] = 1 / cells_[axis];
    }
    for (mask_ = 63; mask_ < points.size(); mask_ = 2 * mask_ + 1) {}
    const bool fits = cells_[0] * cells_[1] * cells_[2] <= 2 * mask_;
    if (fits) mask_ = 2 * mask_ + 1;
    distinct_ = fits && std::min({cells_[0], cells_[1], cells_[2]}) >= 3;
    strides_ = {fits ? std::uint32_t(cells_[0]) : 0x9E3779B1, fits ? std::uint32_t(cells_[0] * cells_[1]) : 0x85EBCA77};

    starts_.assign(mask_ + 3, 0);
    homes_.resize(points.size());
    order_.resize(points.size());
    fullest = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto [x, y, z] = cell(points[i]);
      homes_[i] = (x + y * strides_[0] + z * strides_[1]) & mask_;
    }
    for (std::uint32_t home : homes_) fullest = std::max(fullest, ++starts_[home + 2]);
    for (std::size_t k = 2; k < starts_.size(); ++k) starts_[k] += starts_[k - 1];
    for (std::size_t i = 0; i < points.size(); ++i) order_[starts_[homes_[i] + 1]++] = std::uint32_t(i);
  }

  // Those of the cell of `point` and of the 26 around it. Some may be the same.
  Buckets around(Point point) const {
    const auto centre = cell(point);
    std::uint32_t near[3][3];
    for (int axis = 0; axis < 3; ++axis) {
      const std::uint32_t last = std::uint32_t(cells_[axis]) - 1, c = centre[axis];
      near[axis][0] = c == 0 ? last : c - 1;
      near[axis][1] = c;
      near[axis][2] = c == last ? 0 : c + 1;
    }
    Buckets buckets;
    int k = 0;
    for (auto z : near[2])
      for (auto y : near[1])
        for (auto x : near[0]) buckets[k++] = (x + y * strides_[0] + z * strides_[1]) & mask_;
    return buckets;
  }

  // No fewer than the points that `for_each` visits.
  std::size_t count(const Buckets& buckets) const {
    std::size_t total = 0;
    for (auto bucket : buckets) total += starts_[bucket + 1] - starts_[bucket];
    return total;
  }

  // Visit the index of each point in `buckets` once.
  template <class Visit>
  void for_each(const Buckets& buckets, Visit visit) const {
    for (int k = 0; k < 27; ++k) {
      if (starts_[buckets[k]] == starts_[buckets[k] + 1] || is_repeat(buckets, k)) continue;
      for (auto i = starts_[buckets[k]]; i < starts_[buckets[k] + 1]; ++i) visit(order_[i]);
    }
  }

  // Visit each pair of `points` that is within `width` once, with the gap from the first to the second.
  template <class Visit>
  void for_each_pair(const Box& box, double width, const std::vector<Point>& points, Visit visit) {
    std::array<std::uint32_t, 3> current{};
    for (std::uint32_t place = 0; place < order_.size(); ++place) {
      const std::uint32_t i = order_[place];
      if (const auto home = cell(points[i]); place == 0 || home != current) {
        current = home;
        list_later(around(points[i]), place);
      }
      // Listing the near ones first keeps the branches predictable.
      near_.resize(std::max(near_.size(), later_.size() + 1));
      std::size_t found = 0;
      for (std::uint32_t other : later_) {
        const Point gap = box.shortest(points[order_[other]] - points[i]);
        near_[found] = {gap, order_[other]};
        found += (dot(gap, gap) <= width * width) & (other > place);
      }
      for (std::size_t k = 0; k < found; ++k) visit(i, near_[k].index, near_[k].gap);
    }
  }

  std::uint32_t fullest = 0;  // the most points in one bucket

 private:
  struct Near {
    Point gap;
    std::uint32_t index;
  };

  bool is_repeat(const Buckets& buckets, int k) const {
    return !distinct_ && std::find(buckets.begin(), buckets.begin() + k, buckets[k]) != buckets.begin() + k;
  }

  // The places in `order_` after `place` that belong to `buckets`.
  void list_later(const Buckets& buckets, std::uint32_t place) {
    int filled[28], count = 0;
    for (int k = 0; k < 27; ++k) {
      filled[count] = k;
      count += starts_[buckets[k] + 1] > std::max(starts_[buckets[k]], place + 1);
    }
    later_.clear();
    for (int n = 0; n < count; ++n)
      if (const int k = filled[n]; !is_repeat(buckets, k))
        for (auto i = std::max(starts_[buckets[k]], place + 1); i < starts_[buckets[k] + 1]; ++i) later_.push_back(i);
  }

  std::array<std::uint32_t, 3> cell(Point point) const {
    const double coordinates[] = {point.x - tilt_ * point.y, point.y, point.z};
    std::array<std::uint32_t, 3> index;
    for (int axis = 0; axis < 3; ++axis) {
      const double unwrapped = nearest(coordinates[axis] * density_[axis]);
      const double wrapped = unwrapped - cells_[axis] * nearest((unwrapped + 0.5) * inverse_cells_[axis] - 0.5);
      index[axis] = wrapped >= 0 && wrapped < cells_[axis] ? std::uint32_t(wrapped) : 0;
    }
    return index;
  }

  double cells_[3] = {}, inverse_cells_[3] = {}, density_[3] = {}, tilt_ = 0;
  bool distinct_ = false;  // whether the 27 buckets around a point always differ
  std::uint32_t mask_ = 0;
  std::array<std::uint32_t, 2> strides_ = {};
  std::vector<std::uint32_t> starts_, homes_, order_, later_;
  std::vector<Near> near_;
};

}  // namespace hpcfib
