// The kernels that branch too much for vector lanes, and run the same on every processor.
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "arrays.hpp"

namespace hpcfib {

namespace {

// Those that this processor runs, the fastest first.
std::vector<std::string> instruction_sets() {
  std::vector<std::string> names;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) names.push_back("avx512");
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) names.push_back("avx2");
#endif
  names.push_back("portable");
  return names;
}

}  // namespace
}  // namespace hpcfib

NB_MODULE(_scalar, module) {
  module.def("instruction_sets", hpcfib::instruction_sets);
}
