#pragma once

#include "gui/common/EmptyState.h"
#include "gui/common/Job.h"

namespace Countersign {

class Console;

// Stands in for an empty queue. On a first run it offers the demo, and on the demo a sample request.
class Welcome : public EmptyState
{
    Q_OBJECT

public:
    explicit Welcome(Console &console, QWidget *parent = nullptr);

    // A further button for the sample request, which is shown while the demo is open.
    [[nodiscard]] QPushButton *makeSampleButton(const QString &name, ButtonKind kind);

Q_SIGNALS:
    void sampleSent();
    void offerChanged();

private:
    void updateOffer();
    void openDemo();
    void sendSample();

    Console &m_console;
    Job m_openDemo;
    bool m_sampleUnderWay = false;
    QPushButton *m_tryDemo;
    QPushButton *m_connect;
};

} // namespace Countersign
