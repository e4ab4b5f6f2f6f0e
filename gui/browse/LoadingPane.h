#pragma once

#include "gui/common/Job.h"
#include "server/base/Error.h"

#include <QElapsedTimer>
#include <QStackedWidget>
#include <QTimer>

class QPushButton;

namespace Countersign {

class EmptyState;

// Shows its content once that has been read; until then the time taken, and after a failure the reason.
class LoadingPane : public QStackedWidget
{
    Q_OBJECT

public:
    explicit LoadingPane(QWidget *content, QWidget *parent = nullptr);

    // `work` is as for a Job, and gives a Result. `show` gets its value.
    template<typename Work, typename Show>
    void load(Work work, Show show)
    {
        m_retry = [this, work, show] {
            beginWaiting();
            m_job.start(work, [this, show](const auto &result) {
                if (!result)
                    return showFailure(result.error());
                showContent();
                show(*result);
            });
        };
        m_retry();
    }

    // Stops reading, and shows nothing.
    void clear();
    void showNotice(const QString &iconName, const QString &title, const QString &text = {});

private:
    void beginWaiting();
    void showWaiting();
    void showContent();
    void showFailure(const Error &error);

    QWidget *m_content;
    EmptyState *m_notice;
    QPushButton *m_cancelButton;
    QPushButton *m_retryButton;
    Job m_job;
    std::function<void()> m_retry;
    QTimer m_ticker;
    QElapsedTimer m_elapsed;
};

} // namespace Countersign
