#pragma once

namespace Countersign {

class Console;
class MainWindow;

// Adds every view, in the order of the navigation.
void addViews(MainWindow &window, Console &console);

} // namespace Countersign
