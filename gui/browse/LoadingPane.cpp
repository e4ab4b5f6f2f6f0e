#include "gui/browse/LoadingPane.h"

#include "gui/common/EmptyState.h"
#include "gui/common/Language.h"
#include "server/base/Literals.h"

#include <QPushButton>

namespace Countersign {

LoadingPane::LoadingPane(QWidget *content, QWidget *parent)
    : QStackedWidget(parent)
    , m_content(content)
    , m_notice(new EmptyState)
    , m_cancelButton(m_notice->addButton(makeButton(u"cancelReading"_s, tr("Cancel"), u"stop"_s)))
    , m_retryButton(m_notice->addButton(makeButton(u"readAgain"_s, tr("Try again"), u"refresh"_s)))
{
    addWidget(m_notice);
    addWidget(m_content);
    // An answer that comes sooner replaces the last one without a flicker.
    m_ticker.setInterval(250ms);
    connect(&m_ticker, &QTimer::timeout, this, &LoadingPane::showWaiting);
    connect(m_retryButton, &QPushButton::clicked, this, [this] { m_retry(); });
    connect(m_cancelButton, &QPushButton::clicked, this, [this] {
        m_job.abandon();
        showNotice(u"stop"_s, tr("Cancelled"));
        m_retryButton->show();
    });
    clear();
}

void LoadingPane::clear()
{
    m_job.abandon();
    showNotice({}, {});
}

void LoadingPane::showNotice(const QString &iconName, const QString &title, const QString &text)
{
    m_ticker.stop();
    m_notice->setContent(iconName, title, text);
    m_cancelButton->hide();
    m_retryButton->hide();
    setCurrentWidget(m_notice);
}

void LoadingPane::beginWaiting()
{
    m_elapsed.start();
    m_ticker.start();
}

void LoadingPane::showWaiting()
{
    m_notice->setContent(u"clock"_s, tr("Reading…"), tr("%1 s").arg(m_elapsed.elapsed() / 1000));
    m_retryButton->hide();
    m_cancelButton->show();
    setCurrentWidget(m_notice);
}

void LoadingPane::showContent()
{
    m_ticker.stop();
    setCurrentWidget(m_content);
}

void LoadingPane::showFailure(const Error &error)
{
    const QString code = error.nativeCode.isEmpty() ? error.sqlState : error.nativeCode;
    const QString text = Language::serverText(error.text());
    showNotice(u"warning"_s, tr("This could not be read"),
               code.isEmpty() ? text : tr("%1 (error %2)").arg(text, code));
    m_retryButton->show();
}

} // namespace Countersign
