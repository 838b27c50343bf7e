// The constants of the cost estimates, in seconds on a nominal core.
//
// They order the work, size the units and divide a run into shards. THEY ARE FROZEN, and so are the
// formulas of each engine's estimate(), number_terms() and cut(): shards and summaries of different
// releases merge only as long as the division stays the same. tests/work/shard_plan_test.cpp holds
// it to that.
//
// A faster kernel needs no new constant. A run measures how its own ranks compare with the nominal
// core, and the dry run times real units. `ufv-costs` prints each engine's measured time over its
// estimate, which helps to find the constants of a new engine.
#pragma once

namespace ufv::cost {

/// Finding a graph's symmetries and preparing its sums, in the faster and in the slower engines.
constexpr double kGraphSetup = 1e-4;
constexpr double kGraphSetupWithListedTrees = 1e-3;

/// Partition engine: the polynomial Q(u) of one subset, and one product of equation (13) modulo one
/// prime.
constexpr double kTreePolynomial = 3e-9;
constexpr double kModularProduct = 4e-11;

/// Floating engine: the polynomial q(t) of one subset, and one step of equation (22).
constexpr double kFloatingPolynomial = 2e-9;
constexpr double kFloatingStep = 2e-10;

/// Two-level design: all that one graph takes beside its subsets; one of the depth × size steps of
/// a small subset; and the floating engine's tables for one drawn graph, for each of 4^l.
constexpr double kExtrapolation = 2e-5;
constexpr double kSmallSubsetStep = 4.5e-11;
constexpr double kPartitionTables = 7e-10;

/// Multilevel design: all that one graph takes at its first level beside its subsets, from the
/// listing to the sums; each further level; one entry of the matrix M; and one of the depth² steps
/// of a small subset. Where the lanes share one graph, a subset takes the fifth over (depth - 7)
/// longer, and in double-double arithmetic the sixth times as long. These define the hours of
/// "core_hours", and so decide the sample.
constexpr double kListedGraph = 2.4e-6;
constexpr double kFurtherLevel = 2e-6;
constexpr double kMatrixEntry = 2e-9;
constexpr double kSubsetSeriesStep = 6.4e-11;
constexpr double kSharedLanes = 7e-9;
constexpr double kDoubleDoubleFactor = 8.5;

/// Small subsets: one graph's minors and primes, one product of equation (13) for one subset, and
/// adding one minor to a polynomial.
constexpr double kSmallSubsetsSetup = 1e-5;
constexpr double kSmallSubsetProduct = 1e-10;
constexpr double kMinorAddition = 4e-10;

/// Direct engine: preparing one subset, and one set partition of it.
constexpr double kDirectSubset = 1e-6;
constexpr double kSetPartition = 1e-8;

/// Recursive engine: one product of two coefficients.
constexpr double kRecursionProduct = 1e-8;

/// Approximate engine and pair correlation: q(t) from the listed trees, and one coefficient of a
/// series in each of the two.
constexpr double kPolynomialFromTrees = 3e-6;
constexpr double kFluctuationCoefficient = 1e-7;
constexpr double kPairCoefficient = 2e-7;

/// Sums of Gaussians: adding one term for each 512 bits, and one of the l³ steps of a determinant.
constexpr double kFixedPointTerm = 1e-7;
constexpr double kDeterminantStep = 1e-8;
/// Sums of Gaussians: each 64-bit word of P(w)^d, where that has thousands of bits.
constexpr double kLongRootWord = 5e-8;

/// Pure repulsion: one graph in an exact table, and one in a fixed-point sum.
constexpr double kRepulsiveGraph = 2e-7;
constexpr double kRepulsiveGraphInFixedPoint = 4e-7;
/// In the lanes of a vector: one graph, and all that one parent takes beside its graphs.
constexpr double kRepulsiveGraphInLane = 2e-9;
constexpr double kRepulsiveParent = 7e-7;

}  // namespace ufv::cost
