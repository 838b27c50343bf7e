// Locates the singularity of a power series that is nearest to the origin, by first-order
// differential approximants (Guttmann, in Domb and Lebowitz, volume 13, 1989).
#pragma once

#include <complex>
#include <span>
#include <vector>

namespace ufv {

/// Returns the nearest root of Q for each of several differential equations x Q F' + R F = S that
/// the series F fulfils, to all of its terms or to all but the last. The polynomials Q, R and S
/// have similar degrees. Of two conjugate roots, it gives the one above the real axis.
std::vector<std::complex<double>> approximant_singularities(std::span<const double> series);

}  // namespace ufv
