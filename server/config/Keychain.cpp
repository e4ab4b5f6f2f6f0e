#include "server/config/Keychain.h"

#include <QEventLoop>

#include <qt6keychain/keychain.h>

namespace Countersign {

QString keychainService()
{
    return u"Countersign"_s;
}

Result<QString> readKeychainEntry(const QString &name)
{
    QKeychain::ReadPasswordJob job(keychainService());
    job.setAutoDelete(false);
    job.setKey(name);
    QEventLoop loop;
    QObject::connect(&job, &QKeychain::Job::finished, &loop, &QEventLoop::quit, Qt::QueuedConnection);
    job.start();
    loop.exec(QEventLoop::ExcludeUserInputEvents);
    if (job.error() == QKeychain::NoError)
        return job.textData();
    return Error{ErrorCode::InvalidConfiguration, job.errorString(),
                 u"Unlock the keychain and store the entry from the console, or give the value as ${NAME} "
                 "from the environment."_tr};
}

} // namespace Countersign
