#pragma once

#include "emulator/printer_setup.hpp"

namespace brlabel {

// A printer without its cables: bytes in, replies and labels out. It is as strict, and as odd, as real ones
// are reported to be. Time passes only in run().
class VirtualPrinter {
 public:
  explicit VirtualPrinter(PrinterSetup setup);
  VirtualPrinter(const VirtualPrinter&) = delete;

  const Model& model() const { return *setup_.model; }
  const Oddities& oddities() const { return setup_.oddities; }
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
  // Each one ends a network connection.
  int restarts() const { return restarts_; }
  // Whether it has work that it can do by itself.
  bool working() const { return stage_ != Stage::idle || mend_at_; }
  bool has_read_everything() const { return input_.empty() && !sender_closed_; }
  Status status() const;
  // Whether it hears an SNMP request now, which also begins to wake it.
  bool hears_poll();
  std::optional<std::uint32_t> lifetime_count();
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
    bool ends_with_reset = false;
  };

  enum class Stage : std::uint8_t { idle, printing, end_feed, gap };

  bool blocked() const { return cover_open_ || !roll_ || latch_; }
  bool paper_is_due() const { return stage_ != Stage::idle || page_ || setup_.oddities.labels_of_others > 0; }
  bool step();
  std::size_t take_template(ByteView input);
  void obey(const Command& command);
  void obey_page_command(const Command& command);
  void answer_setting(const Command& command);
  void switch_mode(std::uint8_t value);
  void refuse(const Latch& latch, const std::string& why);
  bool hang_if_prone(const std::string& why);
  void fail_job();
  void reply(StatusType type, Notice notice = Notice::none);
  void notify(StatusType type, Notice notice = Notice::none);
  void tell(const std::string& event) const;

  std::optional<Mishap> take_mishap(std::initializer_list<Mishap> kinds);
  void mend_later();
  bool move_paper();
  void enter(Stage stage, Duration time);
  Duration end_feed_time() const;
  void take_line();
  void break_off_page();
  void start_page();
  void print_page(std::optional<Mishap> mishap);
  void stop_for_fault();
  bool is_for_another_roll() const;
  bool refuse_wrong_roll();
  void complete_page();
  void finish_page();
  void put_out(const DecodedPage& page);
  void count_label(bool opens_job);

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
  Stage stage_ = Stage::idle;
  Duration stage_ends_{};
  std::optional<Duration> awake_at_;
  std::optional<Duration> mend_at_;
  std::uint32_t labels_printed_ = 0;
  std::uint32_t lifetime_count_ = 0;
  std::vector<Duration> counts_due_;
  std::int64_t lines_to_come_ = 0;
  int restarts_ = -1;
  std::uint8_t various_mode_ = 0;
  bool connected_ = true;
  bool cover_open_ = false;
  bool was_reset_ = false;
  bool notifications_ = true;
  bool dropping_job_ = false;
  bool page_promised_ = false;
  bool sender_closed_ = false;
  bool packed_ = false;
  bool printing_early_ = false;
  bool report_is_lost_ = false;
};

}  // namespace brlabel
