// Every number of the worked example in docs/method.md is read from that page and recomputed.
#include <map>
#include <sstream>

#include "engine/power_series.hpp"
#include "graph/kirchhoff.hpp"
#include "sums/coefficients.hpp"
#include "support.hpp"

namespace ufv {
namespace {

/// Maps the first cell of each table row in the example to the numbers in its other cells.
std::map<std::string, Rationals> triangle_rows() {
  const std::string page = read_file(Path(UFV_SOURCE_DIR) / "docs/method.md");
  const std::size_t start = page.find("## The triangle");
  std::istringstream lines(page.substr(start, page.find("\n## ", start) - start));
  std::map<std::string, Rationals> rows;
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("| `")) continue;
    const std::size_t end = line.find('`', 3);
    Rationals& numbers = rows[line.substr(3, end - 3)];
    std::istringstream cells(line.substr(line.find('|', end) + 1));
    for (std::string cell; std::getline(cells, cell, '|');) {
      if (const auto number = parse_rational(cell)) numbers.push_back(*number);
    }
  }
  return rows;
}

TEST(Triangle, TheWorkedExampleIsRight) {
  const Graph triangle = Graph::complete(3);
  std::map<std::string, Rationals> expected;
  Rationals S(4);
  for (int w = 0; w <= 3; ++w) {
    const Integers q = tree_polynomial(spanning_trees(triangle), 2, bit(w) - 1);
    const Integers h = inverse_half_power(rescale_series(q, 12, 3), 3, 4);
    expected["subsets"].emplace_back(binomial(3, w));
    for (int i = 0; i <= 2; ++i) expected["q_" + std::to_string(i)].emplace_back(q[i]);
    for (int k = 0; k <= 3; ++k) {
      const Rational h_k = ratio(h[k], power(Integer(12), k));
      expected["h_" + std::to_string(k)].push_back(h_k);
      expected["K_" + std::to_string(k)].emplace_back(krawtchouk(3, k, w));
      S[k] += h_k * binomial(3, w) * krawtchouk(3, k, w);
    }
  }
  expected["S_kk"] = S;

  const RunState run = computed(R"({"l": 3})");
  const Coefficients coefficients(run.problem, run.progress.table, 3);
  const Integers row = run.progress.table.rows.at(ExactKey{3, 3}).unpack();
  for (int k = 0; k <= 3; ++k) {
    expected["X_k"].emplace_back(S[k] * power(Integer(6), k) / 8);
    expected["entry"].emplace_back(row[k]);
    EXPECT_EQ(expected["X_k"][k], -row[k]);
    expected["B*(3,k) / √3"].push_back(coefficients.closed_form(k).at(3));
    expected["B*(3,k)"].push_back(parse_rational(coefficients.decimals(7)[k]).value());
  }
  EXPECT_EQ(triangle_rows(), expected);
}

}  // namespace
}  // namespace ufv
