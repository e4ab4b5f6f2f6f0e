#pragma once

#include "server/base/CancelToken.h"

#include <QObject>

namespace Countersign {

// Runs blocking work off the GUI thread, and hands its result back on it. Keep one as a member for
// each thing that a widget loads.
//
//     m_load.start([&console, name](const CancelToken &cancel) { return ...; },
//                  [this](const Result<Tables> &tables) { show(tables); });
//
// The work may outlive the widget, so it captures values and the console's services, never `this`.
// The handler is not called once the job is destroyed or started again.
class Job : public QObject
{
    Q_OBJECT

public:
    using QObject::QObject;
    ~Job() override;

    // Cancels the work under way, and drops its result.
    template<typename Work, typename Handler>
    void start(Work work, Handler handler)
    {
        launch(makeTask(std::move(work), std::move(handler)));
    }

    // For refreshing: lets the work under way finish, and then runs the last that was queued.
    template<typename Work, typename Handler>
    void queue(Work work, Handler handler)
    {
        if (m_running)
            m_next = makeTask(std::move(work), std::move(handler));
        else
            start(std::move(work), std::move(handler));
    }

    // Asks the work to stop. Its result still arrives, and tells what really happened.
    void cancel();
    // The same, and drops the result.
    void abandon();
    [[nodiscard]] bool isRunning() const { return m_running; }

    // Blocks until no job's work is running.
    static void waitForAll();

Q_SIGNALS:
    void runningChanged(bool running);

private:
    // Runs the work, and returns the call to its handler.
    using Task = std::function<std::function<void()>(const CancelToken &)>;

    template<typename Work, typename Handler>
    static Task makeTask(Work work, Handler handler)
    {
        return [work, handler](const CancelToken &cancel) mutable -> std::function<void()> {
            using Value = std::invoke_result_t<Work, const CancelToken &>;
            const auto value = std::make_shared<Value>(work(cancel));
            return [value, handler]() mutable { handler(std::move(*value)); };
        };
    }

    void launch(const Task &task);
    void finish(quint64 ticket, const std::function<void()> &deliver);
    void setRunning(bool running);

    CancelToken m_cancel;
    Task m_next;
    quint64 m_ticket = 0;
    bool m_running = false;
};

} // namespace Countersign
