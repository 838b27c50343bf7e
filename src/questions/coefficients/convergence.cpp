// The answer of `convergence`, and its fields.
#include "questions/coefficients/convergence.hpp"

#include <fmt/format.h>

#include "base/interruption.hpp"

namespace ufv {
namespace {

Uncertain root_test(int l, double B, double error) {
  const auto radius_of = [l](double size) {
    return size > 0 ? std::pow(size, -1.0 / (l - 1)) : NAN;
  };
  const double largest = radius_of(std::abs(B) - error);
  const double radius = std::isnan(largest) ? NAN : radius_of(std::abs(B));
  return {radius, largest - radius};
}

void add_radii(const VirialSeries& series, const Rational& A, ConvergenceAnswer& answer) {
  std::vector<double> B;
  for (const Rational& value : series.at(A)) B.push_back(value.get_d());
  const std::vector<double> errors = series.errors_at(A);
  for (int l = 2; l <= series.order(); ++l) {
    allow_interruption();
    const std::optional<Singularity> found = nearest_singularity(std::span(B).first(l + 1), errors);
    const bool is_known = found && found->error < found->radius;
    answer.estimates.push_back({A, l, is_known ? *found : Singularity{NAN, NAN, NAN, NAN},
                                l < kLeastOrderForRadius ? "too few orders"
                                : is_known && found->error <= found->radius / 2
                                    ? ""
                                    : "no digit is known",
                                root_test(l, B[l], errors[l])});
  }
}

}  // namespace

ConvergenceAnswer convergence(const QueriedResult& queried, const std::optional<Numbers>& A,
                              std::optional<int> order) {
  const Rationals attractions = queried.attractions(A);
  const int highest = queried.order(order, attractions);
  ConvergenceAnswer answer{queried.remarks(highest, attractions), {}};
  for (const Rational& one : attractions) {
    const int own = queried.order(order, {one});
    queried.set().require_complete(own, one);
    queried.note_stability(answer.remarks, one);
    if (own != highest)
      answer.remarks.caveats = {fmt::format("The rows at A = 0 go on to order {}.", own)};
    add_radii(queried.series(own), one, answer);
  }
  return answer;
}

Report report(const ConvergenceAnswer& answer) {
  Report report(answer.remarks);
  report.remarks.findings = {fmt::format(
      "The series converges up to the n* of its nearest singularity. Differential approximants of "
      "the orders up to l give that radius, from l = {} on, and its angle from the positive axis.",
      kLeastOrderForRadius)};
  report.remarks.legend = {
      "The angle is in radians. root_test is |B*_l|^(-1/(l-1)), which at these orders is far above "
      "the radius."};
  Fields fields(report, answer.estimates);
  fields.add("A", &RadiusEstimate::A).key();
  fields.add("l", &RadiusEstimate::l).key();
  fields
      .add(
          "radius", [](const RadiusEstimate& row) { return row.singularity.radius; }, kDensityUnit)
      .brief();
  fields.add_errors("radius", [](const RadiusEstimate& row) { return row.singularity.error; });
  fields
      .add(
          "angle", [](const RadiusEstimate& row) { return row.singularity.angle; }, "radians")
      .brief();
  fields.add_errors("angle", [](const RadiusEstimate& row) { return row.singularity.angle_error; });
  fields.add(
      "root_test", [](const RadiusEstimate& row) { return row.root_test.value; }, kDensityUnit);
  fields.add_errors("root_test", [](const RadiusEstimate& row) { return row.root_test.error; });
  fields.add("finding", &RadiusEstimate::finding).brief();
  report.mark_approximate();
  for (const RadiusEstimate& row : answer.estimates)
    report.is_row_brief.push_back(row.l >=
                                  std::min(kLeastOrderForRadius, answer.remarks.order.value_or(0)));
  return report;
}

}  // namespace ufv
