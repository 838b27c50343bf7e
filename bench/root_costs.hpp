// What a run costs, measured with the real code on one core.
#pragma once

#include "store/run_state.hpp"

namespace ufv {

/// All in seconds.
struct RootCosts {
  double per_cost = 0;    ///< of computing, for each unit of estimated cost
  double per_graph = 0;   ///< for the root to unpack, check and add a whole graph
  double per_part = 0;    ///< the same for one unit of a graph
  double first_save = 0;  ///< all tasks and no table
  double full_save = 0;   ///< all tasks and a full table
  double last_save = 0;   ///< a full table, and its decimals
};

/// `state` is a planned run. The full table has the real keys, and random integers of real size.
RootCosts measure_root_costs(const RunState& state);

}  // namespace ufv
