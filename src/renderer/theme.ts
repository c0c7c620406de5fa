import { darkTheme, type GlobalThemeOverrides } from "naive-ui";

// The library's colours are replaced so that all text has a contrast of at least 4.5.
// Those of Demarc's own elements are in style.css.

function overrides(
  muted: string,
  common: GlobalThemeOverrides["common"],
  components: GlobalThemeOverrides,
): GlobalThemeOverrides {
  return {
    common: {
      fontFamily: 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif',
      borderRadius: "6px",
      textColor3: muted,
      ...common,
    },
    Steps: {
      headerTextColorWait: muted,
      headerTextColorFinish: muted,
      indicatorTextColorWait: muted,
    },
    ...components,
  };
}

export const lightLook = {
  theme: null,
  themeOverrides: overrides(
    "#52606d",
    {
      bodyColor: "#f4f6f8",
      textColor1: "#1f2933",
      textColor2: "#1f2933",
      placeholderColor: "#66737f",
      borderColor: "#c4ccd4",
      primaryColor: "#0067a3",
      primaryColorHover: "#0072b4",
      primaryColorPressed: "#005282",
      primaryColorSuppl: "#0072b4",
      infoColor: "#0067a3",
      successColor: "#0a6b4b",
      warningColor: "#8a5300",
      errorColor: "#b3261e",
      errorColorHover: "#c5342b",
    },
    {
      Alert: { colorWarning: "#fff6e3", borderWarning: "1px solid #ecd29b" },
      Tag: { colorWarning: "#ffefcc" },
    },
  ),
};

export const darkLook = {
  theme: darkTheme,
  themeOverrides: overrides(
    "#a9b6c3",
    {
      bodyColor: "#14191f",
      textColor1: "#e6ebf0",
      textColor2: "#e6ebf0",
      placeholderColor: "#a9b6c3",
      borderColor: "#7b8896",
      primaryColor: "#7cc4f2",
      primaryColorHover: "#9dd3f6",
      primaryColorPressed: "#5db1e8",
      primaryColorSuppl: "#7cc4f2",
      infoColor: "#7cc4f2",
      successColor: "#6fd6ae",
      warningColor: "#f2c879",
      errorColor: "#ffa39c",
    },
    { Alert: { colorWarning: "#33290f", borderWarning: "1px solid #6b5420" } },
  ),
};

/** @deprecated Use `lightLook` or `darkLook`. */
export const themeOverrides = lightLook.themeOverrides;
