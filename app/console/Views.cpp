#include "app/console/Views.h"

#include "gui/shell/MainWindow.h"

namespace Countersign {

void addViews([[maybe_unused]] MainWindow &window, [[maybe_unused]] Console &console)
{
    // Review

    // Plans

    // Browse

    // Query

    // Activity

    // Connections
}

} // namespace Countersign
