; The installer's own words, in the languages of the program.

!macro Words name english german spanish chinese
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_GERMAN} "${german}"
  LangString ${name} ${LANG_SPANISH} "${spanish}"
  LangString ${name} ${LANG_SIMPCHINESE} "${chinese}"
!macroend

!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
!insertmacro MUI_LANGUAGE Spanish
!insertmacro MUI_LANGUAGE SimpChinese

!insertmacro Words AtLogin "Start at login" "Bei der Anmeldung starten" "Iniciar al entrar en la sesión" "登录时启动"
!insertmacro Words OnPath "Add to PATH, for terminals" "Zu PATH hinzufügen, für Terminals" "Añadir a PATH, para terminales" "添加到 PATH，供终端使用"
!insertmacro Words InUse \
  "Snapfall is still running. Quit it from its tray icon, and try again." \
  "Snapfall läuft noch. Bitte über das Symbol im Infobereich beenden und erneut versuchen." \
  "Snapfall sigue en ejecución. Ciérralo desde su icono de la bandeja y vuelve a intentarlo." \
  "Snapfall 仍在运行。请从托盘图标退出，然后重试。"
!insertmacro Words Elsewhere \
  "Snapfall is installed in $Previous. To move it, uninstall it first." \
  "Snapfall ist in $Previous installiert. Zum Verschieben bitte zuerst deinstallieren." \
  "Snapfall está instalado en $Previous. Para moverlo, desinstálalo primero." \
  "Snapfall 已安装在 $Previous。如需移动，请先卸载。"
!insertmacro Words PathKept \
  "PATH could not be changed, and is as it was." \
  "PATH ließ sich nicht ändern und bleibt, wie er war." \
  "No se pudo cambiar PATH, y queda como estaba." \
  "无法更改 PATH，已保持原样。"
