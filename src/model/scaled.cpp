// The scaled Uhlenbeck-Ford model, whose potential is p times the plain one and has no attraction:
//
//     1 + f = (1 - exp(-x))^p,        x = r²/2a².
//
// The binomial theorem makes f a sum of p Gaussians, so equation (19) of docs/method.md applies.
#include "model/problem.hpp"

namespace ufv {
namespace {

class Scaled final : public Model {
 public:
  explicit Scaled(int p) : p_(p) {}

  std::string_view name() const override { return "scaled"; }
  std::vector<Setting> settings() const override { return {{"p", p_}}; }
  void validate(const Problem& problem) const override { validate_gaussian_sum(problem, *this); }
  int max_digits(const Problem& /*problem*/) const override { return kGaussianSumDigits; }

  bool has_attraction() const override { return false; }

  std::optional<GaussianSum> gaussians() const override {
    GaussianSum sum;
    Integer factor = 1;
    for (int i = 1; i <= p_; ++i) {
      factor = factor * (i - 1 - p_) / i;
      sum.widths.emplace_back(i);
      sum.factors.push_back(factor);
    }
    return sum;
  }

  /// The binomial coefficients of one edge add up to 2^p in size, and nearly all of that cancels.
  std::optional<int> fixed_point_bits(const Problem& problem, int l) const override {
    return ample_fixed_point_bits(problem.d(), l) + (p_ + 1) * pair_count(l);
  }
  Integer rounding_bound(int m, int /*k*/) const override {
    return Integer(1) << static_cast<long>(p_) * m;
  }

  int exponent() const override { return p_; }

 private:
  int p_;
};

std::shared_ptr<const Model> make_scaled(const Settings& settings) {
  const int p = settings.whole("p", 1);
  require_range("p", p, 1, 100);
  return std::make_shared<Scaled>(p);
}

}  // namespace

ModelType scaled_model() { return {"scaled", {"p"}, make_scaled}; }

}  // namespace ufv
