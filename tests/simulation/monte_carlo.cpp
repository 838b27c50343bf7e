// Metropolis Monte Carlo of every model in any dimension. It shares no code with the library, whose
// equation of state it tests. states.py runs it.
//
//     monte-carlo d p range_ratio A density particles cutoff sweeps seed
//
// A range_ratio of 0 stands for the attractive model. It prints Z, the energy and dF/dA, each with
// its standard error. Beyond the cutoff g(r) is taken as 1.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <random>
#include <string>
#include <vector>

namespace {

/// The shares in Z, in the energy and in dF/dA.
using Shares = std::array<double, 3>;

/// With x = r²/2, the Boltzmann factor is (1 - exp(-x) + A attraction(x))^p.
struct Model {
  int d;
  double p;
  double W;  ///< 1 / range_ratio², or 0.
  double A;

  double factor(double x) const {
    if (W == 0) return 1 - std::exp(-x) * (1 - 2 * A * x);
    return 1 - (1 + A) * std::exp(-x) + A * std::exp(-W * x);
  }

  Shares shares(double x) const {
    const double core = std::exp(-x);
    const double far = W == 0 ? 0 : std::exp(-W * x);
    const double attraction = W == 0 ? 2 * x * core : far - core;
    const double slope = core + A * (W == 0 ? 2 * (1 - x) * core : core - W * far);
    const double own = 1 - core + A * attraction;
    return {2 * p * x * slope / own / d, -p * std::log(own), -p * attraction / own};
  }
};

class Box {
 public:
  Box(Model model, double density, int particles, double cutoff, unsigned seed)
      : model_(model),
        count_(particles),
        cutoff_(cutoff),
        number_density_(2 * density / std::pow(2 * std::numbers::pi, model.d / 2.0)),
        side_(std::pow(particles / number_density_, 1.0 / model.d)),
        random_(seed),
        places_(model.d, std::vector<double>(particles)),
        squares_(particles) {
    for (auto& axis : places_) {
      for (double& place : axis) place = side_ * uniform();
    }
  }

  bool holds_the_cutoff() const { return 2 * cutoff_ <= side_; }

  /// One move in three goes anywhere in the box, which relaxes the long waves.
  void sweep() {
    const double step = 1.6 * std::pow(number_density_, -1.0 / model_.d) / std::sqrt(model_.p);
    std::vector<double> old(model_.d);
    for (int i = 0; i < count_; ++i) {
      const double before = log_weight(i);
      const double reach = uniform() < 1.0 / 3 ? side_ : std::min(step, side_);
      for (int axis = 0; axis < model_.d; ++axis) {
        old[axis] = places_[axis][i];
        places_[axis][i] = std::fmod(old[axis] + side_ + reach * (uniform() - 0.5), side_);
      }
      if (std::log(uniform()) < log_weight(i) - before) continue;
      for (int axis = 0; axis < model_.d; ++axis) places_[axis][i] = old[axis];
    }
  }

  Shares measure() {
    Shares sum{};
    for (int i = 1; i < count_; ++i) {
      const int near = gather(i, i);
      for (int j = 0; j < near; ++j) {
        const Shares pair = model_.shares(squares_[j] / 2);
        for (int kind = 0; kind < 3; ++kind) sum[kind] += pair[kind] / count_;
      }
    }
    return sum;
  }

  /// Returns the ideal gas's part, and that of the pairs beyond the cutoff.
  Shares rest() const {
    constexpr double kWidth = 1e-3;
    const double sphere =
        2 * std::pow(std::numbers::pi, model_.d / 2.0) / std::tgamma(model_.d / 2.0);
    Shares sum{1, 0, 0};
    for (int i = 0; i < 20000; ++i) {
      const double r = cutoff_ + (i + 0.5) * kWidth;
      const Shares pair = model_.shares(r * r / 2);
      for (int kind = 0; kind < 3; ++kind)
        sum[kind] += pair[kind] * number_density_ / 2 * sphere * std::pow(r, model_.d - 1) * kWidth;
    }
    return sum;
  }

 private:
  double uniform() { return std::uniform_real_distribution<double>()(random_); }

  /// Lists the squared distances from particle i to its neighbours among the first `others`.
  int gather(int i, int others) {
    std::fill_n(squares_.begin(), others, 0.0);
    const double side = side_;
    for (const auto& axis : places_) {
      const double own = axis[i];
      for (int j = 0; j < others; ++j) {
        const double straight = std::abs(axis[j] - own);
        const double gap = std::min(straight, side - straight);
        squares_[j] += gap * gap;
      }
    }
    const double most = cutoff_ * cutoff_;
    squares_[i] = most;
    int near = 0;
    for (int j = 0; j < others; ++j) {
      const double square = squares_[j];
      squares_[near] = square;
      near += square < most ? 1 : 0;
    }
    return near;
  }

  /// The potential is shifted to end at zero, since rest() has no term for a step in it.
  double log_weight(int i) {
    const int near = gather(i, count_);
    const Model model = model_;
    double product = 1;
    for (int j = 0; j < near; ++j) product *= model.factor(squares_[j] / 2);
    return model.p * (std::log(std::max(product, 1e-300)) -
                      near * std::log(model.factor(cutoff_ * cutoff_ / 2)));
  }

  Model model_;
  int count_;
  double cutoff_;
  double number_density_;
  double side_;
  std::mt19937_64 random_;
  std::vector<std::vector<double>> places_;
  std::vector<double> squares_;
};

void run(Box& box, int sweeps) {
  constexpr int kBlocks = 25;
  for (int i = 0; i < 50 + sweeps / 10; ++i) box.sweep();
  const int samples = sweeps / kBlocks / 2;
  std::array<std::array<double, kBlocks>, 3> means{};
  for (int i = 0; i < kBlocks * samples; ++i) {
    box.sweep();
    box.sweep();
    const Shares now = box.measure();
    for (int kind = 0; kind < 3; ++kind) means[kind][i / samples] += now[kind] / samples;
  }
  for (int kind = 0; kind < 3; ++kind) {
    const double mean = std::accumulate(means[kind].begin(), means[kind].end(), 0.0) / kBlocks;
    double variance = 0;
    for (const double block : means[kind]) variance += std::pow(block - mean, 2) / (kBlocks - 1);
    std::printf("%.6f %.6f ", mean + box.rest()[kind], std::sqrt(variance / kBlocks));
  }
}

}  // namespace

int main(int count, char** words) {
  if (count != 10) {
    std::puts("usage: monte-carlo d p range_ratio A density particles cutoff sweeps seed");
    return 2;
  }
  const auto number = [&](int index) { return std::strtod(words[index], nullptr); };
  const auto whole = [&](int index) { return static_cast<int>(number(index)); };
  const Model model{whole(1), number(2), number(3) == 0 ? 0 : std::pow(number(3), -2), number(4)};
  Box box(model, number(5), whole(6), number(7), whole(9));
  if (!box.holds_the_cutoff()) {
    std::puts("the box is smaller than twice the cutoff");
    return 2;
  }
  run(box, whole(8));
}
