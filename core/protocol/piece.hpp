#pragma once

#include <functional>

#include "core/protocol/commands.hpp"

namespace brlabel {

// What the sender of a raster page must know of it.
struct PageFacts {
  std::optional<PagePosition> position;  // empty for a foreign page without print information
  bool ends_job = false;
  std::optional<RollNeed> need;
  Dots lines = 0;  // of both colours
  bool packed = false;
  bool switches_reports = false;
  std::optional<std::size_t> reports_off_at;    // the byte by which a foreign page switches them off
  std::optional<std::size_t> expanded_mode_at;  // the byte that says whether to feed the label out

  bool operator==(const PageFacts&) const = default;
};

// A part of a job that is sent as one. Whether a page is the first or the last is settled only as it is sent,
// so the two bytes that say so are not among its bytes.
struct Piece {
  enum class Kind : std::uint8_t {
    page,
    record,  // the data of one template label, which no printer confirms
    data,    // anything else
  };

  Kind kind = Kind::data;
  Bytes opening;  // of a page, up to its position
  Bytes body;     // up to its print command
  PageFacts page;
  Bytes context;  // what a foreign page relies on from those before it
  Bytes closing;  // ends the job cleanly if it is cancelled after this piece

  Bytes up_to_print_command() const {
    Bytes all = opening;
    if (page.position) all.push_back(static_cast<std::uint8_t>(*page.position));
    append(all, body);
    return all;
  }

  // Has a tape printer keep this page's label inside, for the next to push out.
  void chain() {
    if (!page.expanded_mode_at) return;
    const std::size_t at = *page.expanded_mode_at;
    std::uint8_t& modes =
        at < opening.size() ? opening[at] : body[at - opening.size() - (page.position ? 1 : 0)];
    modes = Flags<ExpandedMode>::from_raw(modes).set(ExpandedMode::cut_at_end, false).raw();
  }
  // For a job that nothing breaks off.
  Bytes bytes() const {
    Bytes all = up_to_print_command();
    if (kind == Kind::page) append_command(all, page.ends_job ? CommandKind::print_last : CommandKind::print);
    return all;
  }
};

// Empty at the end of the job.
using NextPiece = std::function<std::optional<Piece>()>;

inline NextPiece in_turn(std::vector<Piece> pieces) {
  return [pieces = std::move(pieces), done = std::size_t{0}]() mutable {
    return done < pieces.size() ? std::optional(std::move(pieces[done++])) : std::nullopt;
  };
}

inline NextPiece single_piece(ByteView data) { return in_turn({{.body = {data.begin(), data.end()}}}); }

}  // namespace brlabel
