#pragma once

#include <functional>

#include "core/device/transport.hpp"
#include "core/protocol/decoder.hpp"
#include "emulator/template_engine.hpp"

namespace brlabel {

// What can befall a label.
enum class Mishap : std::uint8_t {
  roll_end,
  cover_open,
  cutter_jam,
  cooling,
  peel_off,
  unplug,       // the cable is pulled while the label arrives
  late_unplug,  // the same once it is printing; the report of it waits in the printer
  lost_report,  // the same, and the report is lost
  power_cut,    // as the label is about to print; all that the printer held is gone
};

struct PrinterSetup {
  const Model* model = nullptr;
  std::optional<Medium> roll;
  // On the network a printer says nothing, and holds its job through a fault. On USB it drops the job.
  bool networked = false;
  std::size_t buffer_size = 1 << 16;
  Duration label_time{0};
  std::optional<Duration> mends_after;           // empty: a mishap lasts until mend()
  std::multimap<std::uint32_t, Mishap> mishaps;  // by the number of the label, counted from power-on
  std::vector<std::string> template_objects;
  bool shift_jis = false;

  std::function<void(const DecodedPage&)> on_label;
  std::function<void(const TemplatePrint&)> on_template;
  // Anything else that a person beside the printer would notice: a refusal, a feed, a cut.
  std::function<void(const std::string&)> on_event;
};

// A printer without its cables: bytes in, replies and labels out. It is as strict, and as odd, as real ones
// are reported to be. Time passes only in run().
class VirtualPrinter {
 public:
  explicit VirtualPrinter(PrinterSetup setup);
  VirtualPrinter(const VirtualPrinter&) = delete;

  const Model& model() const { return *setup_.model; }
  // Returns how many bytes its buffer had room for.
  std::size_t receive(ByteView bytes);
  std::size_t room() const { return setup_.buffer_size - std::min(setup_.buffer_size, input_.size()); }
  void run(Duration now);
  // Replies stay queued until they are taken, by whichever program comes next.
  Bytes take_reply(std::size_t most);
  void queue_reply(ByteView bytes) { append(replies_, bytes); }
  // The sender closed the connection. In the middle of a job that leaves the printer busy until it is
  // restarted.
  void sender_closed() { sender_closed_ = true; }

  bool connected() const { return connected_; }
  // Whether it has work that it can do by itself.
  bool working() const { return printing_until_ || mend_at_; }
  bool has_read_everything() const { return input_.empty() && !sender_closed_; }
  Status status() const;
  std::uint32_t labels_printed() const { return labels_printed_; }
  SettingsMemory& settings() { return memory_; }
  CommandMode mode() const { return mode_; }

  // What a person can do.
  void open_cover() { cover_open_ = true; }
  void close_cover();
  void load(std::optional<Medium> roll);
  void unplug() { connected_ = false; }
  void restart();
  // Whatever it takes to undo the last mishap.
  void mend();

 private:
  // An error that stays until the cover is opened and closed or, for some, until a restart.
  struct Latch {
    Flags<Fault> faults;
    std::uint8_t detail = 0;
    bool needs_restart = false;
    bool mute = false;
  };

  bool blocked() const { return cover_open_ || !roll_ || latch_; }
  bool step();
  std::size_t take_template(ByteView input);
  void obey(const Command& command);
  void obey_page_command(const Command& command);
  void answer_setting(const Command& command);
  void switch_mode(std::uint8_t value);
  std::optional<Mishap> take_mishap(std::initializer_list<Mishap> kinds);
  void start_page();
  bool refuse_wrong_roll();
  void finish_page();
  void refuse(const Latch& latch, const std::string& why);
  void fail_job();
  void reply(StatusType type, Notice notice = Notice::none);
  void notify(StatusType type, Notice notice = Notice::none);
  void tell(const std::string& event) const;

  PrinterSetup setup_;
  std::optional<Medium> roll_;
  SettingsMemory memory_;
  std::optional<TemplateEngine> templates_;
  PageDecoder decoder_;
  CommandMode mode_ = CommandMode::raster;
  Bytes input_;
  std::size_t position_ = 0;
  Bytes replies_;
  std::optional<DecodedPage> page_;
  std::optional<Latch> latch_;
  // Why the job will be refused when its page ends. A reset before that, as in cancelling, forgives it.
  std::optional<std::string> flaw_;
  std::optional<Notice> resting_;
  Duration now_{};
  std::optional<Duration> printing_until_;
  std::optional<Duration> mend_at_;
  std::uint32_t labels_printed_ = 0;
  std::uint8_t various_mode_ = 0;
  bool connected_ = true;
  bool cover_open_ = false;
  bool was_reset_ = false;
  bool notifications_ = true;
  bool dropping_job_ = false;
  bool page_promised_ = false;
  bool sender_closed_ = false;
  bool report_is_lost_ = false;
};

}  // namespace brlabel
