// One question, asked at several orders or dimensions, to show how its answer changes with them.
#pragma once

#include <functional>

#include "questions/report/queried_result.hpp"

namespace ufv {

/// Joins the rows of ask(order) for each of the orders, behind a column "order". A column that some
/// orders lack is blank in their rows.
Report by_order(const QueriedResult& queried, const std::vector<int>& orders,
                const std::function<Report(int)>& ask);
/// Does the same for each of these results, behind a column "d". A single result needs none.
Report by_dimension(const std::vector<QueriedResult>& results,
                    const std::function<Report(const QueriedResult&)>& ask);

}  // namespace ufv
