#include "core/protocol/packbits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

constexpr int longest_piece = 128;
constexpr int mask_words = (longest_packbits_line + 1) / 64;

// One bit per byte of a line.
using ByteMask = std::array<std::uint64_t, mask_words + 1>;

// The first index from `from` on whose bit is `wanted`; past the line when there is none.
template <bool wanted>
int find_bit(const ByteMask& mask, int from) {
  for (int word = from / 64, skip = from % 64; word < mask_words; ++word, skip = 0) {
    const std::uint64_t rest = (wanted ? mask[word] : ~mask[word]) >> skip;
    if (rest != 0) return word * 64 + skip + std::countr_zero(rest);
  }
  return mask_words * 64;
}

class LinePacker {
 public:
  explicit LinePacker(ByteView line) : size_(static_cast<int>(line.size())) {
    std::copy(line.begin(), line.end(), line_.begin());
    for (int word = 0; word * 64 < size_ - 1; ++word) {
      const std::uint8_t* bytes = &line_[word * 64];
      repeats_[word] =
          lanes::word([&](int at) { return lanes::load(bytes + at) == lanes::load(bytes + at + 1); });
      if (const int pairs = size_ - 1 - word * 64; pairs < 64) {
        repeats_[word] &= (std::uint64_t{1} << pairs) - 1;
      }
    }
  }

  ByteView pack() {
    if (!pack_greedily()) pack_by_search();
    if (packed_size_ > size_ && size_ <= longest_piece) {
      packed_size_ = 0;
      put_literal(0, size_);
    }
    return ByteView(packed_).first(packed_size_);
  }

 private:
  // Three equal bytes always make a run; two do unless a literal is open. That is the shortest form except
  // where the limit of 128 bytes a piece forces a choice, and then this gives up.
  bool pack_greedily() {
    ByteMask triples{};
    for (int word = 0; word < mask_words; ++word) {
      triples[word] = repeats_[word] & (repeats_[word] >> 1U | repeats_[word + 1] << 63U);
    }
    for (int at = 0, length = 0; at < size_; at += length) {
      length = run_length(at);
      if (length == longest_piece + 1) return false;
      if (length > 1) {
        length = std::min(length, longest_piece);
        put_run(at, length);
        continue;
      }
      length = std::min(find_bit<true>(triples, at), size_) - at;
      if (length > longest_piece) return false;
      put_literal(at, length);
    }
    return true;
  }

  // cost[i] is the fewest bytes for the line from i on. It never rises with i, so the longest run is the
  // best.
  void pack_by_search() {
    std::array<int, longest_packbits_line + 1> cost{};
    std::array<int, longest_packbits_line + 1> piece{};  // negative for a run
    const auto reach = [&](int end) { return end + cost[end]; };
    int literal_end = size_;
    for (int at = size_ - 1; at >= 0; --at) {
      const int rescan = literal_end - at > longest_piece ? longest_piece : 1;
      if (rescan > 1) --literal_end;
      for (int end = at + rescan; end > at; --end) {
        if (reach(end) <= reach(literal_end)) literal_end = end;
      }
      const int literal_cost = 1 + reach(literal_end) - at;
      const int run = std::min(run_length(at), longest_piece);
      const bool as_run = run > 1 && 2 + cost[at + run] <= literal_cost;
      cost[at] = as_run ? 2 + cost[at + run] : literal_cost;
      piece[at] = as_run ? -run : literal_end - at;
    }
    packed_size_ = 0;
    for (int at = 0; at < size_; at += std::abs(piece[at])) {
      piece[at] < 0 ? put_run(at, -piece[at]) : put_literal(at, piece[at]);
    }
  }

  int run_length(int at) const { return find_bit<false>(repeats_, at) - at + 1; }

  void put_run(int at, int length) {
    packed_[packed_size_] = byte_of(257 - length);
    packed_[packed_size_ + 1] = line_[at];
    packed_size_ += 2;
  }

  // Copies whole vectors, for which both buffers have room; most literals fit in one.
  void put_literal(int at, int length) {
    std::uint8_t* to = &packed_[packed_size_];
    packed_size_ += 1 + length;
    *to++ = byte_of(length - 1);
    for (int done = 0; done < length; done += lanes::count) {
      std::memcpy(to + done, &line_[at + done], lanes::count);
    }
  }

  int size_;
  int packed_size_ = 0;
  ByteMask repeats_{};  // set where a byte equals the next
  std::array<std::uint8_t, mask_words * 64 + lanes::count> line_{};
  std::array<std::uint8_t, mask_words * 64 + 2 * lanes::count> packed_;
};

}  // namespace

void append_packed(Bytes& out, ByteView line) {
  if (line.size() > longest_packbits_line) throw std::length_error("raster line too long to pack");
  append(out, LinePacker(line).pack());
}

std::optional<Bytes> unpack(ByteView packed) {
  Bytes line;
  while (!packed.empty()) {
    const std::uint8_t header = packed[0];
    const std::size_t data_size = header < 0x80 ? header + 1 : 1;
    if (header == 0x80 || packed.size() <= data_size) return std::nullopt;
    if (header < 0x80) {
      append(line, packed.subspan(1, data_size));
    } else {
      line.insert(line.end(), 257 - header, packed[1]);
    }
    packed = packed.subspan(1 + data_size);
  }
  return line;
}

}  // namespace brlabel
