#include "core/delivery/job_splitter.hpp"

#include "core/base/error.hpp"

namespace brlabel {
namespace {

// The longest label on the widest head is 6 MB.
constexpr std::size_t largest_page = std::size_t{16} << 20U;
constexpr std::size_t read_size = 1 << 16;

bool lasts_beyond_its_page(CommandKind kind) {
  using enum CommandKind;
  return kind == mode_switch || kind == media_block || kind == various_mode || kind == cut_every ||
         kind == expanded_mode || kind == feed || kind == compression;
}

// The length of a power command depends on the model, so the scan cannot go past one.
bool ends_raster(const Command& command) {
  if (command.kind != CommandKind::mode_switch) {
    return command.kind == CommandKind::unknown || command.kind == CommandKind::auto_power_off;
  }
  const auto mode = CommandMode{static_cast<std::uint8_t>(command.arguments[0] & 0x0FU)};
  return mode == CommandMode::esc_p || mode == CommandMode::p_touch_template;
}

}  // namespace

bool JobSplitter::read_more() {
  const std::size_t size = pending_.size();
  pending_.resize(size + read_size);
  pending_.resize(size + read_(std::span(pending_).subspan(size)));
  return pending_.size() > size;
}

Piece JobSplitter::take_page(Piece piece, std::size_t size) {
  const auto start = pending_.begin();
  const auto end = start + static_cast<std::ptrdiff_t>(size);
  piece.opening.assign(start, start + static_cast<std::ptrdiff_t>(piece.page.position ? position_at_ : 0));
  piece.body.assign(start + std::ssize(piece.opening) + (piece.page.position ? 1 : 0), end - 1);
  pending_.erase(start, end);
  return piece;
}

bool JobSplitter::note(const Command& command, PageFacts& page) {
  const auto offset_of = [&](std::size_t argument) {
    return static_cast<std::size_t>(&command.arguments[argument] - pending_.data());
  };
  if (lasts_beyond_its_page(command.kind)) {
    settings_[command.kind].assign(command.bytes.begin(), command.bytes.end());
  }
  switch (command.kind) {
    case CommandKind::notification_switch:
      page.switches_reports = true;
      if (Notifications{command.arguments[0]} != Notifications::on) page.reports_off_at = offset_of(0);
      break;
    case CommandKind::expanded_mode: page.expanded_mode_at = offset_of(0); break;
    case CommandKind::print_information: {
      const PrintInformation information = PrintInformation::parse(command.arguments);
      if (information.names_roll()) page.need = {information.roll};
      information_ = information;
      position_at_ = offset_of(PrintInformation::page_flag_offset);
      page.position = PagePosition{pending_[position_at_]};
      in_page_ = true;
      break;
    }
    case CommandKind::line:
    case CommandKind::colour_line:
    case CommandKind::blank_line:
      ++page.lines;
      in_page_ = true;
      break;
    case CommandKind::print:
    case CommandKind::print_last: {
      const auto expanded = settings_.find(CommandKind::expanded_mode);
      const bool two_colour =
          expanded != settings_.end() &&
          information_.is_two_colour(Flags<ExpandedMode>::from_raw(expanded->second.back()));
      if (page.need) page.need->two_colour = two_colour;
      const auto compression = settings_.find(CommandKind::compression);
      page.ends_job = command.kind == CommandKind::print_last;
      page.packed =
          compression != settings_.end() && Compression{compression->second.back()} == Compression::packbits;
      return std::exchange(in_page_, false);
    }
    default: break;
  }
  return false;
}

std::optional<Piece> JobSplitter::next() {
  Piece piece{.kind = Piece::Kind::page};
  for (const auto& [kind, bytes] : settings_) append(piece.context, bytes);
  std::size_t scanned = 0;
  while (!passing_through_) {
    const std::optional<Command> command = next_command(ByteView(pending_).subspan(scanned), nullptr);
    if (!command) {
      if (pending_.size() > largest_page) {
        throw Error("A page of the job is larger than any label; make the job again.");
      }
      if (read_more()) continue;
      // Text for a template may look like the start of a raster command; after real ones it cannot.
      const bool cut_short =
          settings_.empty() ? piece.page.position.has_value() : in_page_ || scanned < pending_.size();
      if (cut_short) {
        throw Error("The job ends in the middle of a page, which was not sent; make the job again.");
      }
      break;
    }
    if (ends_raster(*command)) {
      if (piece.page.position) {
        throw Error("A page of the job is damaged, and was not sent; make the job again.");
      }
      passing_through_ = true;
    }
    scanned += command->bytes.size();
    if (!passing_through_ && note(*command, piece.page)) return take_page(std::move(piece), scanned);
  }
  if (pending_.empty() && !read_more()) return std::nullopt;
  return Piece{.body = std::exchange(pending_, {})};
}

}  // namespace brlabel
