// What a public Result holds, and how our exceptions become the standard ones.
#pragma once

#include "answers/input_result.hpp"
#include "base/error.hpp"
#include "ufvirial/ufvirial.hpp"

namespace ufvirial {

struct Result::Data : ufv::RunState {
  /// Only the shipped result has this. Its pair correlation is a run of its own, to a lower order.
  std::shared_ptr<const ufv::RunState> shipped_pair = nullptr;
  /// Only the shipped result has these too.
  std::shared_ptr<const ufv::StoredOrders> stored = nullptr;
};

template <class Step>
auto translating(const Step& step) {
  try {
    return step();
  } catch (const ufv::InputError& error) {
    throw std::invalid_argument(error.what());
  }
}

}  // namespace ufvirial
