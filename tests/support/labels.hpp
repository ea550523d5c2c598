#pragma once

#include "core/base/geometry.hpp"
#include "core/protocol/decoder.hpp"
#include "core/protocol/encoder.hpp"

namespace brlabel::test {

// A diagonal, all four corners and a block near the first: no mirroring, turn or shift leaves it the same.
Bitmap asymmetric_pattern(Dots width, Dots height);

// On tape it is 240 lines long.
Label pattern_label(const Medium& medium);
// A label that carries a number in its first line, and the number that a label carries.
Label numbered_label(const Medium& medium, int number);
int number_on(const Label& label);
// 1, 2, ... count
std::vector<int> first_numbers(int count);

using brlabel::decode_job;
// For jobs that must be flawless, as brlabel's own: a warning is an Error too.
std::vector<DecodedPage> decode_job(ByteView job, const Model& model);

Bytes bytes_in(const std::vector<Piece>& pieces);
Bytes job_of(const Model& model, const std::vector<Label>& labels, const Finishing& options = {});
Bytes numbered_job(const Model& model, const Medium& medium, int count);

// The extent of the ink, black and red.
std::optional<Rect> ink_extent(const Label& label);
Bytes from_hex(std::string_view digits);
bool contains(ByteView bytes, std::string_view hex_digits);

}  // namespace brlabel::test
