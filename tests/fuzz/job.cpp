#include "core/delivery/job_splitter.hpp"
#include "core/image/label_png.hpp"
#include "emulator/virtual_printer.hpp"
#include "tests/fuzz/fuzz.hpp"

// The three readers of a job: the emulator, the backend's splitter and the decoder.
void brlabel::fuzz::take(ByteView input) {
  const Model& model = take_model(input);
  VirtualPrinter printer({.model = &model, .roll = default_tape(model)});
  printer.receive(input);
  printer.run({});

  Bytes joined;
  JobSplitter splitter(reader_of(input));
  while (const std::optional<Piece> piece = splitter.next()) append(joined, piece->bytes());
  require(text_of(joined) == text_of(input));

  decode_job(input, model, {.on_page = [](const DecodedPage& page) {
               require(!label_png(page.label, page.feed).empty());
             }});
}
