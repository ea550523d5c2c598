#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/file_guard.hpp"
#include "core/options/options.hpp"

namespace brlabel::cli {
namespace {

ExitCode run(int argc, char** argv) {
  try {
    return Subcommand::run_program(argc, argv, add_subcommands);
  } catch (const LinkError& error) {
    tell(error.what());
    return ExitCode::unreachable;
  } catch (const ExitError& error) {
    tell(error.what());
    return error.code();
  } catch (const Interrupted&) {
    tell("Interrupted.");
    return ExitCode::interrupted;
  } catch (const std::exception& error) {
    tell(sentence_for(error));
    return ExitCode::failure;
  }
}

}  // namespace
}  // namespace brlabel::cli

int main(int argc, char** argv) {
  brlabel::watch_for_interrupts();
  brlabel::guard_users_files();
  brlabel::set_speller(brlabel::spell_as_flag);
  return static_cast<int>(brlabel::cli::run(argc, argv));
}
