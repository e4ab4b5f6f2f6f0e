#include "gui/review/RequestScroll.h"

#include "gui/common/Widgets.h"
#include "gui/review/RequestBody.h"
#include "server/base/Literals.h"

#include <QPushButton>
#include <QScrollBar>

namespace Countersign {

RequestScroll::RequestScroll(QWidget *parent)
    : QScrollArea(parent)
    , m_hint(makeButton(u"moreStatements"_s, tr("More statements below"), u"chevron-down"_s))
{
    setAccessibleName(tr("The request"));
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_hint->setParent(this);
    m_hint->setFocusPolicy(Qt::NoFocus);
    m_hint->hide();

    QScrollBar *bar = verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this, &RequestScroll::updateHint);
    // Queued, since the body lays its steps out only after its height has changed.
    connect(bar, &QScrollBar::rangeChanged, this, &RequestScroll::updateHint, Qt::QueuedConnection);
    connect(m_hint, &QPushButton::clicked, bar,
            [bar] { bar->setValue(bar->value() + bar->pageStep() * 3 / 4); });
}

void RequestScroll::setBody(RequestBody *body)
{
    m_body = body;
    setWidget(body);
    followInTabOrder(this, body);
    QMetaObject::invokeMethod(this, &RequestScroll::updateHint, Qt::QueuedConnection);
}

void RequestScroll::resizeEvent(QResizeEvent *event)
{
    QScrollArea::resizeEvent(event);
    updateHint();
}

void RequestScroll::updateHint()
{
    m_hint->adjustSize();
    m_hint->move((width() - m_hint->width()) / 2, height() - m_hint->height() - 8);
    m_hint->setVisible(m_body && m_body->endOfSteps() > verticalScrollBar()->value() + viewport()->height());
}

} // namespace Countersign
