// What the tests of this folder share.
#pragma once

#include "support.hpp"
#include "thermo/virial_series.hpp"

namespace ufv {

inline VirialSeries series_to(int order) {
  static const SharedCoefficients set = computed_set(R"({"l": 6})");
  return {set, order, 3};
}

}  // namespace ufv
