// What a run costs, measured with the real code on one core.
#pragma once

#include "store/run_state.hpp"

namespace ufv {

/// All in seconds.
struct RootCosts {
  double per_cost = 0;   ///< of computing, for each unit of estimated cost
  double per_graph = 0;  ///< for the root to unpack, check and add a whole graph
  double per_part = 0;   ///< the same for one unit of a graph
  double copy = 0;       ///< for the copy that a save works on, while no rank is served
  double full_save = 0;  ///< all tasks and a full table
  double last_save = 0;  ///< a full table, and its decimals
};

/// `state` is a planned run. The table has its real keys, and random integers of the real size.
Table full_table(const RunState& state);

/// Changes such a table so that, added to an unchanged one, it passes the checks of a finished run.
void complete_the_identities(Table& table, const Problem& problem);

RootCosts measure_root_costs(const RunState& state);

}  // namespace ufv
