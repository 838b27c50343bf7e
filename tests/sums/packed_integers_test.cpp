#include "sums/packed_integers.hpp"

#include "base/error.hpp"
#include "random.hpp"

namespace ufv {
namespace {

TEST(PackedIntegers, AddAsPlainListsDoAndLeaveTheirCopiesAlone) {
  Random random(60);
  const auto random_list = [&] {
    Integers list(random.leaning(0, 9));
    for (Integer& value : list)
      value =
          (Integer(random.between(-1, 1)) << 64L * random.between(0, 3)) + random.between(-1, 1);
    return list;
  };
  for (int trial = 0; trial < 300; ++trial) {
    const Integers first = random_list();
    Integers sum = random_list();
    PackedIntegers packed(first);
    const PackedIntegers copy = packed;
    packed.add(PackedIntegers(sum));
    add_to(sum, first);
    EXPECT_EQ(PackedIntegers::from_words(packed.words()).unpack(), sum);
    EXPECT_TRUE(packed == PackedIntegers(sum));
    EXPECT_EQ(copy.unpack(), first);
    EXPECT_THROW(PackedIntegers::from_words(packed.words().first(packed.words().size() - 1)),
                 CheckError);
  }
}

}  // namespace
}  // namespace ufv
