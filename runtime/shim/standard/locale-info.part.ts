// https://tc39.es/proposal-intl-locale-info/. Node 20 has an earlier draft's getters in their place.

import { apply, getOwnPropertyDescriptor } from "../../engine/primordials.js";
import { environment } from "../environment.js";

const { prototype } = environment.global<typeof Intl>("Intl").Locale;

const read = (locale: unknown, name: string): unknown =>
  apply(getOwnPropertyDescriptor(prototype, name)!.get!, locale, []);

export const part = {
  "Intl.Locale.prototype": {
    getCalendars(): unknown {
      return read(this, "calendars");
    },
    getCollations(): unknown {
      return read(this, "collations");
    },
    getHourCycles(): unknown {
      return read(this, "hourCycles");
    },
    getNumberingSystems(): unknown {
      return read(this, "numberingSystems");
    },
    getTextInfo(): unknown {
      return read(this, "textInfo");
    },
    getTimeZones(): unknown {
      return read(this, "timeZones");
    },
    getWeekInfo(): unknown {
      const { firstDay, weekend } = read(this, "weekInfo") as Record<string, unknown>;
      return { firstDay, weekend };
    },
  },
};
