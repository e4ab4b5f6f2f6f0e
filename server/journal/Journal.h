#pragma once

#include "server/base/Result.h"
#include "server/config/Endpoint.h"

#include <QObject>

#include <functional>
#include <memory>
#include <optional>

namespace Countersign {

class JournalStore;

// The database in which servers and consoles meet. Gate, ApprovalQueue, AuditTrail and PlanStore
// are the ways into it.
//
// Thread-safe. The connection lives on a thread of its own, and both start on first use, so a
// server that only reads never pays for them. Destroying it voids this process's open requests.
class Journal : public QObject
{
    Q_OBJECT

public:
    // What the configuration's `journal` names, or else the file in the state folder.
    [[nodiscard]] static Endpoint locate(const QString &stateDir,
                                         const std::optional<Endpoint> &configured = {});
    // A file's path, or a server's address.
    [[nodiscard]] static QString nameOf(const Endpoint &location);

    explicit Journal(Endpoint location);
    ~Journal() override;

    [[nodiscard]] const Endpoint &location() const;

    // Tells servers that an operator is there to wait for, until this object is destroyed.
    [[nodiscard]] Result<> announceConsole();

    // For the classes of this folder: runs `work` in one transaction on the journal's thread, and
    // blocks until it is over. A write is undone if `work` or any of its statements fails.
    enum class Access {
        Read,
        Write,        // on disk before it returns
        WriteLightly, // survives a crash of the program; a power cut may undo it
    };
    using Work = std::function<Result<>(JournalStore &)>;
    [[nodiscard]] Result<> transact(Access access, const Work &work);

    // For what has happened and cannot be refused, such as an outcome. If the write fails it is kept, and
    // tried again every second and before any other write. So `work` must own what it captures.
    void record(std::function<void(JournalStore &)> work);

    // As transact(), except that an error which `function` returns undoes nothing.
    template<typename T, typename Function>
    [[nodiscard]] Result<T> produce(Access access, Function function)
    {
        std::optional<Result<T>> result;
        const Result<> done = transact(access, [&](JournalStore &store) -> Result<> {
            result.emplace(function(store));
            return {};
        });
        if (!done)
            return done.error();
        return std::move(*result);
    }

    // Starts to emit changed() for the writes of other processes too.
    [[nodiscard]] Result<> watch();

Q_SIGNALS:
    // Something was written. Emitted on the journal's thread.
    void changed();

private:
    Result<> catchUp();

    class Worker;
    const std::unique_ptr<Worker> m_worker;
};

} // namespace Countersign
