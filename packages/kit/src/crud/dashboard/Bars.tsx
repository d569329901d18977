import { useEffect, useRef, useState } from 'react'

import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  LinearScale,
  Tooltip,
} from 'chart.js'

import { currentLocale } from '../../rules/language'

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Tooltip)

interface Props {
  title: string
  bars: { label: string; value: string }[]
  inWords: (value: string) => string
}

const Bars = ({ title, bars, inWords }: Props) => {
  const canvas = useRef<HTMLCanvasElement>(null)
  const [scheme, setScheme] = useState(0)
  useEffect(() => {
    const dark = matchMedia('(prefers-color-scheme: dark)')
    const redraw = (): void => setScheme((now) => now + 1)
    dark.addEventListener('change', redraw)
    return () => dark.removeEventListener('change', redraw)
  }, [])

  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement
    // A canvas knows no CSS variables, so dashboard.css puts them into these.
    const { color, accentColor, borderColor } = getComputedStyle(element)
    const chart = new Chart(element, {
      type: 'bar',
      data: {
        labels: bars.map(({ label }) => label),
        datasets: [
          {
            data: bars.map(({ value }) => Number(value)),
            backgroundColor: accentColor,
            borderRadius: 4,
            maxBarThickness: 56,
          },
        ],
      },
      options: {
        animation: false,
        maintainAspectRatio: false,
        locale: currentLocale(),
        scales: {
          x: { ticks: { color }, grid: { display: false } },
          y: {
            ticks: { color, precision: 0, maxTicksLimit: 6 },
            grid: { color: borderColor },
            border: { display: false },
          },
        },
        plugins: {
          tooltip: {
            callbacks: {
              label: ({ dataIndex }) => inWords(bars[dataIndex].value),
            },
          },
        },
      },
    })
    return () => chart.destroy()
  }, [bars, inWords, scheme])

  return <canvas ref={canvas} aria-label={title} role="img" />
}

export default Bars
