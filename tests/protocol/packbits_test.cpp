#include "core/protocol/packbits.hpp"

#include <algorithm>
#include <random>

#include "core/base/lanes.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// Tries every piece at every position.
static std::size_t shortest_packed_size(const Bytes& line) {
  std::vector<std::size_t> cost(line.size() + 1, 0);
  for (std::size_t at = line.size(); at-- > 0;) {
    cost[at] = 1000;
    bool all_equal = true;
    for (std::size_t length = 1; length <= 128 && at + length <= line.size(); ++length) {
      all_equal = all_equal && line[at + length - 1] == line[at];
      cost[at] = std::min(cost[at], (all_equal ? 2 : 1 + length) + cost[at + length]);
    }
  }
  return cost[0];
}

static Bytes packed(const Bytes& line) {
  Bytes out;
  append_packed(out, line);
  return out;
}

static void expect_shortest(const Bytes& line) {
  const Bytes out = packed(line);
  if (unpack(out) == line && out.size() == shortest_packed_size(line)) return;
  fail_at(__FILE__, __LINE__, concat(hex(line), " packs to ", hex(out)));
}

TEST(every_line_of_up_to_fourteen_bytes_packs_to_its_shortest_form) {
  // Only whether neighbours are equal matters, so these are all the cases.
  for (int size = 1; size <= 14; ++size) {
    for (unsigned changes = 0; changes < 1U << (size - 1); ++changes) {
      Bytes line{0};
      for (int i = 1; i < size; ++i) line.push_back(byte_of(line.back() + (changes >> (i - 1) & 1U)));
      expect_shortest(line);
    }
  }
}

TEST(random_lines_of_every_head_pack_to_their_shortest_form) {
  std::mt19937 random(7);
  for (int round = 0; round < 3000; ++round) {
    const std::size_t size = std::array{56, 84, 90, 162, 162}[round % 5];
    const unsigned runs_in_hundred = std::array{1U, 3U, 20U, 60U}[random() % 4];
    Bytes line;
    while (line.size() < size) {
      const std::size_t length = random() % 100 >= runs_in_hundred ? 1
                                 : random() % 8 == 0               ? 126 + random() % 6
                                                                   : 2 + random() % 3;
      line.insert(line.end(), length, static_cast<std::uint8_t>(random()));
    }
    line.resize(size);
    expect_shortest(line);
  }
}

TEST(a_line_that_does_not_shrink_is_one_literal) {
  Bytes line{5, 5};
  while (line.size() < 90) line.push_back(byte_of(std::ssize(line) + 10));
  const Bytes out = packed(line);
  EXPECT_EQ(out.size(), 91);
  EXPECT_EQ(out[0], 0x59);
}

TEST(the_example_of_the_manual_unpacks) {
  Bytes line(20, 0);
  append(line, from_hex("22 22 23 BA BF A2 22 2B"));
  EXPECT_EQ(unpack(from_hex("ED 00 FF 22 05 23 BA BF A2 22 2B")), line);
  EXPECT(!unpack(from_hex("05 23 BA")));
  EXPECT(!unpack(from_hex("80 00")));
}

TEST(the_processors_bit_mask_equals_the_plain_one) {
  for (unsigned mask = 0; mask <= 0xFFFF; ++mask) {
    lanes::Vector vector{};
    for (int lane = 0; lane < lanes::count; ++lane) vector[lane] = byte_of(mask >> lane & 1U);
    EXPECT(lanes::bits(vector != 0) == mask && lanes::plain_bits(vector != 0) == mask);
  }
}

}  // namespace brlabel::test
