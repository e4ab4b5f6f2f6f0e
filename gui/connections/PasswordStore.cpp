#include "gui/connections/PasswordStore.h"

#include "server/config/Keychain.h"

#include <QCoreApplication>

#include <qt6keychain/keychain.h>

#include <future>

namespace Countersign {

namespace {

class SystemKeychain final : public PasswordStore
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::SystemKeychain)

public:
    Result<QString> read(const QString &name, const CancelToken &cancel) override
    {
        return run(name, cancel, [] { return new QKeychain::ReadPasswordJob(keychainService()); });
    }

    Result<> write(const QString &name, const QString &password, const CancelToken &cancel) override
    {
        RETURN_IF_ERROR(run(name, cancel, [password] {
            auto *job = new QKeychain::WritePasswordJob(keychainService());
            job->setTextData(password);
            return job;
        }));
        return {};
    }

    Result<> remove(const QString &name, const CancelToken &cancel) override
    {
        RETURN_IF_ERROR(
            run(name, cancel, [] { return new QKeychain::DeletePasswordJob(keychainService()); }));
        return {};
    }

private:
    static Result<QString> outcomeOf(QKeychain::Job *job)
    {
        if (job->error() != QKeychain::NoError)
            return Error{ErrorCode::InvalidConfiguration, job->errorString()};
        const auto *reading = qobject_cast<QKeychain::ReadPasswordJob *>(job);
        return reading ? reading->textData() : QString();
    }

    // QtKeychain works on the main thread alone. The wait can be cancelled, since that thread may be
    // closing the console and waiting for this one.
    static Result<QString> run(const QString &name, const CancelToken &cancel,
                               const std::function<QKeychain::Job *()> &makeJob)
    {
        const auto promise = std::make_shared<std::promise<Result<QString>>>();
        std::future<Result<QString>> outcome = promise->get_future();
        QMetaObject::invokeMethod(QCoreApplication::instance(), [=] {
            QKeychain::Job *job = makeJob(); // deletes itself
            job->setKey(name);
            QObject::connect(
                job, &QKeychain::Job::finished, job, [promise, job] { promise->set_value(outcomeOf(job)); },
                Qt::SingleShotConnection);
            job->start();
        });
        while (outcome.wait_for(50ms) != std::future_status::ready) {
            if (cancel.isCancelled())
                return Error{ErrorCode::Cancelled, tr("The keychain was not waited for.")};
        }
        return outcome.get();
    }
};

} // namespace

std::shared_ptr<PasswordStore> systemKeychain()
{
    return std::make_shared<SystemKeychain>();
}

} // namespace Countersign
