// A program that knows the library only by its public header. Its argument is a finished run.
#include <iostream>
#include <stdexcept>
#include <ufvirial/ufvirial.hpp>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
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
}
