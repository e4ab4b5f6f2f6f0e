#pragma once

#include "server/activity/ActivityRecorder.h"

#include <QTimer>

namespace Countersign {

// Where the servers of one state folder show their activity to a console: a small file each, written only
// while a console keeps asking. It is kept out of the journal, which a server that only reads never opens.
// Thread-safe and blocking. A failure only leaves the console's picture incomplete, so none is reported.
class ActivityBoard
{
public:
    explicit ActivityBoard(const QString &stateDirectory);

    // What the other processes have posted lately. It also asks them to go on posting.
    [[nodiscard]] Activity read() const;

    [[nodiscard]] bool isWatched() const;
    void post(const Activity &activity) const;
    void withdraw() const;

private:
    const QString m_folder;
    const QString m_watchPath;
    const QString m_ownPath;
};

// Records this process's activity, and posts it while that is wanted. It needs its thread's event loop.
class ActivityPublisher : public ActivityRecorder
{
public:
    explicit ActivityPublisher(const QString &stateDirectory);
    ~ActivityPublisher() override;

private:
    const ActivityBoard m_board;
    QTimer m_timer;
    bool m_hasPosted = false;
};

} // namespace Countersign
