// Equation (13) of docs/method.md for AVX-512 IFMA. The arithmetic is in ifma.hpp, and this file
// supplies its two instructions.
#include "kernel/kernel.hpp"

#ifdef __x86_64__
#define UFV_IFMA_TARGET __attribute__((target("avx512f,avx512ifma")))
#include "kernel/modular/ifma.hpp"

namespace ufv {
namespace {

/// With the intrinsics, GCC 12 loads each operand twice and copies each sum twice a round.
#define UFV_MULTIPLY_ADD(name, instruction, Operand, constraint)                           \
  UFV_IFMA_TARGET static void name(LaneWords& sum, const LaneWords& a, const Operand& b) { \
    LaneWords result = sum;                                                                \
    asm(instruction ", %1, %0" : "+v"(result) : "v"(a), constraint(b));                    \
    sum = result;                                                                          \
  }

struct Hardware {
  UFV_MULTIPLY_ADD(low, "vpmadd52luq %2", LaneWords, "v")
  UFV_MULTIPLY_ADD(high, "vpmadd52huq %2", LaneWords, "v")
  UFV_MULTIPLY_ADD(low, "vpmadd52luq %2%{1to8%}", Residue, "m")
  UFV_MULTIPLY_ADD(high, "vpmadd52huq %2%{1to8%}", Residue, "m")
};

}  // namespace

std::unique_ptr<Kernel> avx512_kernel(const Recurrence& recurrence) {
  return std::make_unique<IfmaKernel<Hardware>>(recurrence);
}

}  // namespace ufv
#endif
