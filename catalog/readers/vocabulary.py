"""The words and unit spellings by which columns are known."""


def _index(groups: dict[str, str]) -> dict[str, str]:
    return {word: key for key, words in groups.items() for word in words.split()}


# Where a header has words of several meanings, the earlier one here wins: "motor speed" is a speed.
WORDS = _index(
    {
        "airspeed": "airspeed wind 风速 空速",
        "density": "density rho 密度",
        "ct": "ct",
        "cp": "cp",
        "throttle": "throttle pwm pulse pulsewidth duty accelerator 油门 油門 脉宽 占空比",
        "torque": "torque moment 扭矩 扭力 转矩 轉矩 力矩",
        "thrust": "thrust pull lift traction 拉力 推力 升力",
        "rpm": "rpm rpms speed rev revs revolution revolutions rotation rotations 转速 轉速 转数",
        "current": "current amps amp ampere amperes amperage 电流 電流",
        "voltage": "voltage volts volt vbat vbatt 电压 電壓",
        "power": "power watts watt wattage pwr 功率 功耗",
        "time": "time timestamp seconds millis 时间 時間",
        "cells": "cells cell lipo 电池 電池 节数",
        "pitch": "pitch 螺距",
        "diameter": "diameter dia 直径 直徑",
        "maker": "brand manufacturer maker make 品牌 厂家",
        "propeller": "propeller propellers prop props paddle 桨 槳",
        "motor": "motor 电机 電機 马达 馬達",
        "kv": "kv",
    }
)

# These count only where no other column has the meaning.
WEAK_WORDS = _index(
    {
        "throttle": "esc signal servo gas command",
        "thrust": "force tension",
        "current": "electricity curr",
        "cells": "battery batt",
        "diameter": "size",
        "motor": "item type model 型号 型號",
    }
)
SYMBOLS = _index({"voltage": "u v", "current": "i a", "power": "p w", "cells": "s"})

# A header with one of these is a rating, a derived figure or another sensor, whatever else it says.
OTHER_WORDS = frozenset(
    _index(
        {
            "rating": "max maximum min minimum peak rated idle limit recommended stator shaft",
            "derived": "efficiency efficient eff ratio area per std stdev error coefficient constant loading",
            "sensor": "temp temperature vibration acc accx accy accz acceleration erpm fx fy mx my tip",
            "part": "weight mass price length height resistance capacity poles blades notes message",
            "Chinese": "效 温度 溫度 最大 额定 空载 重量 振动",
        }
    )
)
SHAFT_POWER_WORDS = frozenset({"mechanical", "mech", "out", "output", "rotor", "prop", "机械", "输出", "轴"})

# Spellings, in lower case and without punctuation, of the units in quantities.UNITS.
UNIT_SPELLINGS = _index(
    {
        "N": "n newton newtons 牛",
        "mN": "mn",
        "g": "g gf gr gm gms gram grams gramm grammes 克",
        "kgf": "kg kgf 千克 公斤",
        "lbf": "lb lbs lbf pound pounds",
        "oz": "oz ozf ounce ounces",
        "%": "% pct percent percentage",
        "fraction": "fraction",
        "us": "us μs âμs usec microseconds",
        "V": "v volt volts vdc 伏",
        "mV": "mv",
        "A": "a amp amps ampere amperes 安",
        "mA": "ma",
        "W": "w watt watts 瓦",
        "kW": "kw",
        "rpm": "rpm r/min rev/min 1/min min1 u/min 转/分",
        "krpm": "krpm x1000 1000rpm",
        "rev/s": "rps rev/s r/s",
        "rad/s": "rad/s rads",
        "Nm": "nm nâm",
        "Ncm": "ncm",
        "Nmm": "nmm mnm",
        "kgfm": "kgfm kgm",
        "kgfcm": "kgfcm kgcm",
        "gfcm": "gfcm gcm",
        "lbfft": "lbfft lbft ftlbf ftlb",
        "lbfin": "lbfin lbin inlbf inlb",
        "ozin": "ozin ozfin inoz inozf",
        "in": "in inch inches 寸 英寸",
        "mm": "mm",
        "cm": "cm",
        "m": "m",
        "kg/m3": "kg/m3",
        "other": "g/w gf/w n/w kg/w kgf/w lbf/w oz/w g/a w/kg mah ah wh hp m/s km/h mph",
    }
)

# Units that by themselves say what a column is. Grams do not: they may be a mass.
TELLING_UNITS = _index(
    {
        "thrust": "N kgf lbf",
        "throttle": "us",
        "voltage": "V mV",
        "current": "A mA",
        "power": "W kW",
        "rpm": "rpm krpm",
        "torque": "Nm Ncm",
    }
)
