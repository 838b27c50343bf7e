// A program that knows the library only by its public header. Its argument is a finished run.
#include <clocale>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <stdexcept>
#include <ufvirial/ufvirial.hpp>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::setlocale(LC_ALL, "");
  const auto small = ufvirial::Result::compute(R"({"l": 6})");
  const auto stored = ufvirial::Result::open(argv[1]);
  std::cout << small.coefficient(6, 10, 7) << ' ' << small.top_power(6) << ' ' << stored.order()
            << ' ' << stored.virial_coefficient(2, 0.25) << ' ' << stored.is_approximate() << ' '
            << ufvirial::version().empty() << '\n';
  try {
    ufvirial::Result::compute(R"({"l": 99})");
  } catch (const std::invalid_argument& error) {
    std::cout << error.what() << '\n';
  }
  const auto two =
      ufvirial::Result::compute(R"({"l": 2, "model": "two-gaussian", "range_ratio": 1.5})");
  std::printf("%s %g\n", two.coefficient(2, 1, 6).c_str(), 0.5);

  const auto shipped = ufvirial::Result::shipped();
  const ufvirial::Table states = shipped.eos({0.3}, {1, 4});
  std::cout.precision(3);
  std::cout << shipped.order() << ' ' << states.numbers("Z")[1] << ' '
            << std::get<std::vector<std::string>>(states.columns.at("method"))[1] << ' '
            << std::round(100 * shipped.pair_correlation(0, 1, {}, {0}).numbers("value")[0]) / 100
            << '\n';
}
