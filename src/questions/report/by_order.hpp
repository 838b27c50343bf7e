// One question, asked at several orders, to show how its answer changes with the order.
#pragma once

#include <functional>

#include "questions/report/queried_result.hpp"

namespace ufv {

/// Joins the rows of ask(order) for each of the orders, behind a column "order". A column that some
/// orders lack is blank in their rows.
Report by_order(const QueriedResult& queried, const std::vector<int>& orders,
                const std::function<Report(int)>& ask);

}  // namespace ufv
