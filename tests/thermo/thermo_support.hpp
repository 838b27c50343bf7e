// What the tests of this folder share.
#pragma once

#include "support.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {

inline VirialSeries series_to(int order) {
  static const RunState state = computed(R"({"l": 6})");
  return {state.problem, state.progress.table, order, 3};
}

}  // namespace ufv
