#include "app/console/Views.h"

#include "gui/activity/ActivityView.h"
#include "gui/browse/BrowseView.h"
#include "gui/connections/ConnectionsView.h"
#include "gui/plans/PlansView.h"
#include "gui/query/QueryView.h"
#include "gui/review/ReviewView.h"
#include "gui/shell/MainWindow.h"

namespace Countersign {

void addViews(MainWindow &window, Console &console)
{
    window.addView(new ReviewView(console));
    window.addView(new PlansView(console));
    window.addView(new BrowseView(console));
    window.addView(new QueryView(console));
    window.addView(new ActivityView(console));
    window.addView(new ConnectionsView(console));
}

} // namespace Countersign
