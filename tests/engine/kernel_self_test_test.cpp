#include "engine/kernel_self_test.hpp"

#include <unistd.h>

#include "base/error.hpp"
#include "kernel/digits/digits.hpp"
#include "kernel/floating/floating.hpp"
#include "kernel/repulsion/parents.hpp"
#include "kernel/subset_series/subset_series.hpp"
#include "support.hpp"

namespace ufv {
namespace {

// Each of these makes one inner loop slightly wrong.
class WrongModular final : public Kernel {
 public:
  explicit WrongModular(const Recurrence& recurrence) : real_(portable_kernel(recurrence)) {}
  void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
           LaneIntegers* sums) override {
    real_->add(Q, stride, weight, sums);
    ++sums[3].lane[5];
  }

 private:
  std::unique_ptr<Kernel> real_;
};

class WrongDigits final : public DigitKernel {
 public:
  void add(const LaneTables& /*lanes*/, std::uint32_t /*weight*/, int /*size*/) override {}
  void drain(Totals& /*totals*/) override {}
};

template <bool InAccurate>
class WrongFloating final : public FloatingKernel {
 public:
  explicit WrongFloating(const BlockPlan& plan) : real_(kPortableDoubles.make_floating(plan)) {}
  void add_plain(const LaneTables& lanes, LaneSums* sums) override {
    real_->add_plain(lanes, sums);
    if (!InAccurate) sums[9].high[7] *= 1 + 1e-14;
  }
  void add_double_double(const LaneTables& lanes, LaneSums* sums) override {
    real_->add_double_double(lanes, sums);
    if (InAccurate) sums[9].high[7] *= 1 + 1e-14;
  }

 private:
  std::unique_ptr<FloatingKernel> real_;
};

template <class Wrong, class Base, class Plan>
std::unique_ptr<Base> make_wrong(const Plan& plan) {
  return std::make_unique<Wrong>(plan);
}

void expect_caught(KernelKind wrong, const std::string& config) {
  wrong.name = "wrong";
  const Problem problem = problem_of(config);
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  std::string warnings;
  const Warn warn = [&](const std::string& warning) { warnings += warning; };
  const KernelKind* best = &select_kernel("auto");
  EXPECT_EQ(&self_tested_kernel(std::vector<const KernelKind*>{&wrong, best}, problem, warn), best);
  const std::string refusal = message_of<CheckError>(
      [&] { self_tested_kernel(std::vector<const KernelKind*>{&wrong}, problem, nullptr); });
  for (const std::string& text : {warnings, refusal})
    EXPECT_TRUE(says(text, std::string(host.data()) + ", the wrong kernel")) << config;
}

TEST(KernelSelfTest, CatchesEachWrongLoop) {
  for (const std::string l : {"3", "9"}) {
    KernelKind kind = kPortableKernel;
    kind.make = make_wrong<WrongModular, Kernel, Recurrence>;
    expect_caught(kind, R"({"l": )" + l + "}");

    kind = kPortableKernel;
    DoubleKernels doubles{
        nullptr,
        [](const BlockPlan&, std::span<const DigitPlan>, int) -> std::unique_ptr<DigitKernel> {
          return std::make_unique<WrongDigits>();
        },
        nullptr, nullptr};
    kind.doubles = &doubles;
    expect_caught(kind, R"({"l": )" + l + "}");
    for (const auto make : {make_wrong<WrongFloating<false>, FloatingKernel, BlockPlan>,
                            make_wrong<WrongFloating<true>, FloatingKernel, BlockPlan>}) {
      doubles.make_floating = make;
      expect_caught(kind, R"({"engine": "floating", "l": )" + l + "}");
    }

    doubles = kPortableDoubles;
    doubles.add_small_subsets = [](const SmallSubsetPlan& plan, const double* M, LaneSums* sums,
                                   const Cancellation& cancellation) {
      kPortableDoubles.add_small_subsets(plan, M, sums, cancellation);
      sums[(plan.largest_size() + 1) * (plan.depth + 1) - 1].high[3] *= 1 + 0x1p-50;
    };
    expect_caught(kind, R"({"engine": "sampled", "l": )" + l + "}");
    expect_caught(kind, R"({"engine": "sampled", "core_hours": 1, "l": )" + l + "}");

    doubles = kPortableDoubles;
    doubles.sum_parents = [](const Parents& parents, int d, ParentSums& sums) {
      kPortableDoubles.sum_parents(parents, d, sums);
      sums.value.low[0] *= 1 + 0x1p-40;
    };
    expect_caught(kind, R"({"engine": "floating", "k_max": 0, "l": )" + l + "}");
  }
}

TEST(KernelSelfTest, PassesEveryKernelOfThisProcessor) {
  for (const char* config :
       {R"({"l": 2, "d": 100})", R"({"l": 10, "d": 1})", R"({"l": 13, "k_max": 0})",
        R"({"l": 10, "engine": "floating"})", R"({"l": 10, "engine": "sampled", "depth": 17})",
        R"({"l": 11, "engine": "sampled", "core_hours": 9})", R"({"l": 8, "d": "symbolic"})"}) {
    for (const KernelKind* kind : supported_kernels())
      EXPECT_EQ(&self_tested_kernel(kind->name, problem_of(config), nullptr), kind) << config;
  }
}

}  // namespace
}  // namespace ufv
