"""The QR code with which a room joins the open lesson or puzzle."""

from collections.abc import Mapping
from functools import partial
from html import escape

import segno
import streamlit as st

from webapp.teaching.classroom.joining import join_addresses, only_local
from webapp.teaching.classroom.room import Classroom


def render(room: Classroom, link: Mapping[str, str]) -> None:
    st.dialog("Join from a phone", width="medium", on_dismiss=partial(room.invite, False))(_content)(link)


def _content(link: Mapping[str, str]) -> None:
    listening_on = st.get_option("server.address")
    addresses = join_addresses(st.context.url or "http://localhost", listening_on, link)
    if not addresses and only_local(listening_on):
        st.markdown("Only this computer can reach the app. To let the room in, stop it and start it again with:")
        st.code("wiggleroom --host 0.0.0.0", language=None)
        st.caption("Anyone on the same network can then open the app. Your scenes stay in your own browser.")
        return
    if not addresses:
        st.markdown("This computer is on no network. Connect it to the room’s Wi-Fi, and open this again.")
        return
    code = st.container()
    address = st.selectbox("This computer is on several networks", addresses) if len(addresses) > 1 else addresses[0]
    picture = segno.make_qr(address, error="m").svg_data_uri(light="#fff", border=4, omitsize=True)
    code.html(
        f'<figure data-role="invitation" style="margin: 0; text-align: center">'
        f'<img src="{escape(picture)}" alt="QR code of the address below" style="width: min(100%, 54dvh)">'
        f'<figcaption style="font-size: 1.4rem; overflow-wrap: anywhere">{escape(address)}</figcaption></figure>'
    )
    st.caption("Phones must be on the same network. If none gets through, try a phone’s hotspot for everyone.")
