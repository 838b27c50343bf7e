// B*(l,k) as a formula.
#pragma once

#include <string>

#include "sums/table.hpp"

namespace ufv {

enum class Notation { text, latex, sympy };

/// Returns a sum of square roots, or for a symbolic d a sum over P of P^(-d/2) times a polynomial
/// in d. Throws InputError for a fixed-point table.
std::string expression(const Problem& problem, const Table& table, int l, int k, Notation notation);

}  // namespace ufv
