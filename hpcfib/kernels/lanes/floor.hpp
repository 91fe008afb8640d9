// Raising the eigenvalues of a symmetric matrix to a floor σ: M += Σ (σ − λ) v vᵀ over the λ below it.
//
// Those are few, so the matrix is made tridiagonal, bisection finds them, and inverse iteration their vectors.
// None of the three branches on the data, which lets every lane take part.
#pragma once

#include "cholesky.hpp"

namespace hpcfib {

// Entry k of a fixed vector that follows no pattern, with which inverse iteration starts.
inline double start_vector(int k) { return std::sin(double(k + 1) * (k + 1)); }

class EigenvalueFloor {
 public:
  explicit EigenvalueFloor(int order) : n_(order) {}

  void apply(Triangle& matrix, double floor, Mask lanes) {
    if (packed_.empty()) allocate();
    for (int i = 0; i < n_; ++i)
      for (int j = 0; j <= i; ++j) row(i)[j] = matrix(i, j);
    tridiagonalize();

    const Real ceiling = splat(floor);
    Real below;
    count_below<1>(&ceiling, &below);
    below = select(lanes, below, Real{});
    int count = 0;
    while (any(below > splat(count))) ++count;
    for (int first = 0; first < count; first += kGroup) bisect(first, ceiling);
    for (int k = 0; k < count; ++k) find_vector(k);

    for (int k = 0; k < count; ++k) {
      Real* v = &vectors_[k * n_];
      for (int i = 2; i < n_; ++i) add(-dot(row(i), v, i), row(i), i, v);
      for (int i = 0; i < n_; ++i) v[i] = select(below > splat(k), v[i], Real{});
      const Real lift = select(below > splat(k), floor - values_[k], Real{});
      for (int i = 0; i < matrix.blocks; ++i) {
        const Vector lifted = lift * Vector{{v[3 * i], v[3 * i + 1], v[3 * i + 2]}};
        for (int j = 0; j < 3 * i + 3; ++j) matrix.panel(i)[j] += v[j] * lifted;
      }
    }
  }

 private:
  static constexpr int kGroup = 4;  // bisections at once, to hide the latency of division

  void allocate() {
    packed_.resize(n_ * (n_ + 1) / 2);
    vectors_.resize(n_ * n_);
    for (auto* array : {&diagonal_, &coupling_, &squares_, &work_, &values_}) array->resize(n_ + kGroup);
    pivots_.resize(n_);
    for (int k = 0; k < 2 * n_; ++k) start_.push_back(start_vector(k));
  }

  Real* row(int i) { return packed_.data() + i * (i + 1) / 2; }

  static Real dot(const Real* a, const Real* b, int count) {
    Real sums[4] = {};
    int j = 0;
    for (; j + 4 <= count; j += 4)
      for (int k = 0; k < 4; ++k) sums[k] += a[j + k] * b[j + k];
    for (; j < count; ++j) sums[0] += a[j] * b[j];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  static void add(Real factor, const Real* a, int count, Real* sum) {
    for (int j = 0; j < count; ++j) sum[j] += factor * a[j];
  }

  // Householder's reduction, from the last row up. Row i keeps the u of its reflection I − uuᵀ, and
  // coupling_[i] joins i − 1 to i.
  void tridiagonalize() {
    Real* p = work_.data();
    for (int i = n_ - 1; i > 1; --i) {
      Real* u = row(i);
      const Real square = dot(u, u, i), length = sqrt(square), last = u[i - 1];
      coupling_[i] = select(last > 0, -length, length);
      u[i - 1] -= coupling_[i];
      const Real scale = select(square > 1e-200, rsqrt(square + length * abs(last)), Real{});
      for (int j = 0; j < i; ++j) u[j] *= scale;
      for (int j = 0; j < i; ++j) {
        p[j] = dot(row(j), u, j + 1);
        add(u[j], row(j), j, p);
      }
      add(-0.5 * dot(u, p, i), u, i, p);
      for (int j = 0; j < i; ++j) {
        const Real uj = u[j], pj = p[j];
        Real* entries = row(j);
        for (int k = 0; k <= j; ++k) entries[k] = entries[k] - uj * p[k] - pj * u[k];
      }
    }
    coupling_[1] = row(1)[0];
    norm_ = Real{};
    for (int i = 0; i < n_; ++i) {
      diagonal_[i] = row(i)[i];
      squares_[i] = coupling_[i] * coupling_[i] + 1e-200;
      norm_ = max(norm_, abs(diagonal_[i]) + abs(coupling_[i]) + abs(coupling_[i + 1]));
    }
  }

  // Sturm's count of the eigenvalues below each of `shifts`.
  template <int Count>
  void count_below(const Real* shifts, Real* counts) const {
    Real pivots[Count];
    Mask negative[Count] = {};
    for (Real& pivot : pivots) pivot = splat(1);
    for (int i = 0; i < n_; ++i)
      for (int k = 0; k < Count; ++k) {
        pivots[k] = diagonal_[i] - shifts[k] - squares_[i] / pivots[k];
        negative[k] -= pivots[k] < 0;
      }
    for (int k = 0; k < Count; ++k) counts[k] = __builtin_convertvector(negative[k], Real);
  }

  void bisect(int first, Real ceiling) {
    Real half_width = (ceiling + norm_) / 2, counts[kGroup];
    Real* middles = &values_[first];
    for (int k = 0; k < kGroup; ++k) middles[k] = ceiling - half_width;
    for (int iteration = 0; iteration < 46; ++iteration) {
      count_below<kGroup>(middles, counts);
      half_width *= 0.5;
      for (int k = 0; k < kGroup; ++k) middles[k] += select(counts[k] > splat(first + k), -half_width, half_width);
    }
  }

  // One row of the LU factorization of T − λ with partial pivoting.
  struct Pivot {
    Real inverse, next, after, multiplier;
    Mask swapped;
  };

  // Inverse iteration, orthogonal to the earlier vectors so that repeated eigenvalues get different ones.
  void find_vector(int k) {
    const Real tiny = 1e-16 * norm_;
    Real lead = diagonal_[0] - values_[k], next = coupling_[1];
    for (int i = 0; i < n_; ++i) {
      const Real under = coupling_[i + 1], middle = diagonal_[i + 1] - values_[k], far = coupling_[i + 2];
      const Mask swap = abs(under) > abs(lead);
      const Real pivot = select(swap, under, lead), inverse = 1 / select(abs(pivot) > tiny, pivot, tiny);
      const Pivot& p = pivots_[i] = {inverse, select(swap, middle, next), select(swap, far, Real{}),
                                     select(swap, lead, under) * inverse, swap};
      lead = select(swap, next, middle) - p.multiplier * p.next;
      next = select(swap, Real{}, far) - p.multiplier * p.after;
    }

    Real* v = &vectors_[k * n_];
    for (int i = 0; i < n_; ++i) v[i] = splat(start_[i + k]);
    for (int iteration = 0; iteration < 3; ++iteration) {
      for (int i = 0; i + 1 < n_; ++i) {
        const Real upper = select(pivots_[i].swapped, v[i + 1], v[i]);
        v[i + 1] = select(pivots_[i].swapped, v[i], v[i + 1]) - pivots_[i].multiplier * upper;
        v[i] = upper;
      }
      Real one_on{}, two_on{};
      for (int i = n_ - 1; i >= 0; --i) {
        v[i] = (v[i] - pivots_[i].after * two_on - pivots_[i].next * one_on) * pivots_[i].inverse;
        two_on = one_on;
        one_on = v[i];
      }
      for (int j = 0; j < k; ++j) add(-dot(&vectors_[j * n_], v, n_), &vectors_[j * n_], n_, v);
      const Real scale = rsqrt(dot(v, v, n_));
      for (int i = 0; i < n_; ++i) v[i] *= scale;
    }
  }

  int n_;
  Real norm_{};
  std::vector<Real> packed_, vectors_, diagonal_, coupling_, squares_, work_, values_;
  std::vector<Pivot> pivots_;
  std::vector<double> start_;
};

}  // namespace hpcfib
