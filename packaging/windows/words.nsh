; The installer's own words, in the languages of the program. The translations are model-made.

!macro Words name english german spanish chinese french portuguese russian japanese
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_GERMAN} "${german}"
  LangString ${name} ${LANG_SPANISH} "${spanish}"
  LangString ${name} ${LANG_SIMPCHINESE} "${chinese}"
  LangString ${name} ${LANG_FRENCH} "${french}"
  LangString ${name} ${LANG_PORTUGUESEBR} "${portuguese}"
  LangString ${name} ${LANG_PORTUGUESE} "${portuguese}"
  LangString ${name} ${LANG_RUSSIAN} "${russian}"
  LangString ${name} ${LANG_JAPANESE} "${japanese}"
!macroend

!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
!insertmacro MUI_LANGUAGE Spanish
!insertmacro MUI_LANGUAGE SimpChinese
!insertmacro MUI_LANGUAGE French
!insertmacro MUI_LANGUAGE PortugueseBR
!insertmacro MUI_LANGUAGE Portuguese
!insertmacro MUI_LANGUAGE Russian
!insertmacro MUI_LANGUAGE Japanese

!insertmacro Words AtLogin \
  "Start at login" \
  "Bei der Anmeldung starten" \
  "Iniciar al entrar en la sesión" \
  "登录时启动" \
  "Lancer à la connexion" \
  "Iniciar com a sessão" \
  "Запускать при входе" \
  "ログイン時に起動"
!insertmacro Words OnPath \
  "Add to PATH, for terminals" \
  "Zu PATH hinzufügen, für Terminals" \
  "Añadir a PATH, para terminales" \
  "添加到 PATH，供终端使用" \
  "Ajouter au PATH, pour les terminaux" \
  "Adicionar ao PATH, para terminais" \
  "Добавить в PATH для терминалов" \
  "PATHに追加（ターミナル用）"
!insertmacro Words InUse \
  "Snapfall is still running. Quit it from its tray icon, and try again." \
  "Snapfall läuft noch. Bitte über das Symbol im Infobereich beenden und erneut versuchen." \
  "Snapfall sigue en ejecución. Ciérralo desde su icono de la bandeja y vuelve a intentarlo." \
  "Snapfall 仍在运行。请从托盘图标退出，然后重试。" \
  "Snapfall est encore ouvert. Quittez-le depuis son icône de notification, puis réessayez." \
  "O Snapfall ainda está em execução. Saia pelo ícone da bandeja e tente novamente." \
  "Snapfall ещё работает. Закройте его через значок в области уведомлений и повторите попытку." \
  "Snapfallが実行中です。トレイアイコンから終了して、もう一度お試しください。"
!insertmacro Words Elsewhere \
  "Snapfall is installed in $Previous. To move it, uninstall it first." \
  "Snapfall ist in $Previous installiert. Zum Verschieben bitte zuerst deinstallieren." \
  "Snapfall está instalado en $Previous. Para moverlo, desinstálalo primero." \
  "Snapfall 已安装在 $Previous。如需移动，请先卸载。" \
  "Snapfall est installé dans $Previous. Pour le déplacer, désinstallez-le d’abord." \
  "O Snapfall está instalado em $Previous. Para movê-lo, desinstale-o primeiro." \
  "Snapfall установлен в $Previous. Чтобы перенести его, сначала удалите его." \
  "Snapfallは $Previous にインストールされています。移動するには、先にアンインストールしてください。"
!insertmacro Words PathKept \
  "PATH could not be changed, and is as it was." \
  "PATH ließ sich nicht ändern und bleibt, wie er war." \
  "No se pudo cambiar PATH, y queda como estaba." \
  "无法更改 PATH，已保持原样。" \
  "Le PATH n’a pas pu être modifié et reste inchangé." \
  "Não foi possível alterar o PATH, que ficou como estava." \
  "Не удалось изменить PATH, он остался прежним." \
  "PATHを変更できなかったため、元のままです。"
