#pragma once

#include "gui/common/View.h"

class QTabBar;

namespace Countersign {

class AuditPage;
class LivePage;

// What has happened, in the audit trail, and what is happening: clients and their calls.
class ActivityView : public View
{
    Q_OBJECT

public:
    explicit ActivityView(Console &console);

    void refresh() override;
    void focusSearch() override;

private:
    QTabBar *m_tabs;
    AuditPage *m_audit;
    LivePage *m_live;
};

} // namespace Countersign
