#include "tests/support/test.hpp"

int main(int /*argc*/, char** argv) { return brlabel::test::run_all(argv[0]); }
