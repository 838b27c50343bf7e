#include "engine/method.hpp"

#include <bit>
#include <limits>
#include <utility>

#include "base/error.hpp"

namespace ufv {

Layout Method::lay_out(const Graph& /*graph*/) const { return {}; }

std::vector<Unit> Method::cut(const Graph& graph, Layout layout, Span span,
                              double /*budget*/) const {
  return {{layout, span, {}, estimate(graph, 1).cost}};
}

std::vector<Row> Method::solve(const Graph& graph, const Pulse& pulse) const {
  const Layout layout = lay_out(graph);
  const std::vector<Unit> units =
      cut(graph, layout, {0, layout.extent}, std::numeric_limits<double>::infinity());
  return finish(graph, layout, compute(graph, units.at(0), pulse));
}

std::vector<Unit> cut_subsets(const Graph& graph, Layout layout, Complement complement, Span span,
                              double budget, const std::function<double(EdgeSet)>& cost) {
  std::vector<Unit> units{{layout, span, {}, 0}};
  Orbits(graph, layout.inner, 2, complement).walk(span, [&](const Orbits::Member& orbit) {
    const double price = cost(orbit.position);
    if (!units.back().subsets.empty() && units.back().cost + price > budget) {
      units.back().span.end = orbit.position;
      units.push_back({layout, {orbit.position, span.end}, {}, 0});
    }
    units.back().subsets.push_back({orbit.position, orbit.orbit_size});
    units.back().cost += price;
  });
  return units;
}

std::vector<Row> checked_row(const Graph& graph, std::int64_t P, std::int64_t d, Integers X) {
  const int l = graph.vertices();
  check(X.at(0) == 1, "the orbit sizes do not add up to the number of subsets");
  check(X.size() < 2 || X[1] == Integer(P) * d * (1 - l), "X_1 is not -d (l-1) P");
  if (graph.edge_count() % 2 == 1) {
    for (Integer& value : X) value = -value;
  }
  std::vector<Row> rows;
  rows.push_back({{l, P}, std::move(X)});
  return rows;
}

}  // namespace ufv
