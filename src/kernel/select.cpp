// Chooses the kernel at run time, by what this processor can do.
#include <array>

#include "base/error.hpp"
#include "kernel/kernel.hpp"

namespace ufv {

const KernelKind& select_kernel(std::string_view name) {
  for (const KernelKind* kind : std::array{&kAvx512Kernel, &kAvx2Kernel, &kPortableKernel}) {
    if (name != "auto" && name != kind->name) continue;
    if (kind->is_supported()) return *kind;
    if (name != "auto") {
      throw InputError("this processor cannot run the " + std::string(name) +
                       " kernel; use --kernel auto");
    }
  }
  throw InputError("unknown kernel \"" + std::string(name) +
                   "\"; the choices are auto, avx512, avx2 and portable");
}

}  // namespace ufv
