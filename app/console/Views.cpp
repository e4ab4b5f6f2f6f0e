#include "app/console/Views.h"

#include "gui/activity/ActivityView.h"
#include "gui/query/QueryView.h"
#include "gui/review/ReviewView.h"
#include "gui/shell/MainWindow.h"

namespace Countersign {

void addViews(MainWindow &window, Console &console)
{
    window.addView(new ReviewView(console));

    // Plans

    // Browse

    window.addView(new QueryView(console));

    window.addView(new ActivityView(console));

    // Connections
}

} // namespace Countersign
