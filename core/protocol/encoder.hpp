#pragma once

#include <utility>
#include "core/base/bytes.hpp"
#include "core/image/label.hpp"
#include "core/protocol/piece.hpp"

namespace brlabel {

enum class CutMode : std::uint8_t { each_label, end_of_job, never };

// Whatever the model lacks is left out of the job.
struct Finishing {
  CutMode cut = CutMode::each_label;
  int cut_every = 1;
  Millimetres tape_feed;  // blank tape before and after each label; never less than the model's least
  bool quality = false;
  bool peel = false;  // a label that is peeled off is not cut
  bool half_cut = false;
  bool chain = false;  // no cut after the last label, which a P-touch then keeps inside
};

// The feed margin that a label is sent with, in its own lines.
Dots feed_lines(const Model& model, const Finishing& finishing, const Label& label);

// The printed lines of the shortest tape that the model makes of such a label.
Dots least_lines(const Model& model, const Finishing& finishing, const Label& label);

// Short tape with the blank lines that bring it to the model's least length.
Label padded(const Model& model, const Finishing& finishing, Label label);

// Turns labels into the pages of a raster job, each of which states all its settings. A page differs when it
// is the last, so each is held back until the next arrives or the job is finished.
class JobEncoder {
 public:
  JobEncoder(const Model& model, const Finishing& finishing) : model_(model), finishing_(finishing) {}

  // The pieces that are ready, in order.
  std::vector<Piece> take() { return std::exchange(ready_, {}); }
  // Pads short tape. Throws Error for a label that the model cannot print, and the job is then as it was.
  void add(const Label& label);
  // Adds the last label once more, without encoding it again.
  void repeat();
  void finish();
  // Ends the job as early as it cleanly can: with no page at all if none has gone out.
  void cancel();

 private:
  struct HeldPage {
    Medium medium;
    bool high_resolution = false;
    Dots line_count = 0;
    Dots feed = 0;
    Bytes lines;
  };

  void append_print_information(Piece& piece) const;
  void append_modes(Piece& piece) const;
  void release_held_page();

  const Model& model_;
  Finishing finishing_;
  HeldPage held_;
  bool holding_ = false;
  bool finished_ = false;
  int pages_released_ = 0;
  std::vector<Piece> ready_;
};

}  // namespace brlabel
